namespace EqualAreaGrid.Sources;

/// <summary>Reads the points of one XML format, such as GPX.</summary>
internal abstract class XmlPointReader
{
    public abstract string Description { get; }

    /// <summary>The columns that every file of the format has.</summary>
    public abstract Column[] Columns { get; }

    /// <summary>What was read so far that is not applied.</summary>
    public HashSet<Doubt> Doubts { get; } = [];

    public abstract IEnumerable<XmlPoint> Read(XmlWalker xml);

    /// <summary>What a field's column is called, given the other fields of the file.</summary>
    public virtual string ColumnNameOf(string field, ColumnCollector fields) => field;
}
