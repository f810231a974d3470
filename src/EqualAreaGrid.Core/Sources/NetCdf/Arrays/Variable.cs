namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>An axis that variables share. It is compared by reference, since groups may reuse a name.</summary>
internal sealed class Dimension(string name, long length)
{
    public string Name => name;

    public long Length { get; set; } = length;

    /// <summary>For a ragged array's sample dimension: the dimensions of its stations, tracks or profiles.</summary>
    public HashSet<Dimension> InstanceDimensions { get; } = [];
}

/// <summary>A named array, either stored in the file or derived from other variables.</summary>
internal abstract class Variable(string name, Dimension[] dimensions, StoredType type, Attributes attributes)
{
    /// <summary>The maximum size of one read. A larger chunk or string is refused.</summary>
    public const long MaxReadBytes = 1 << 30;

    public string Name => name;

    /// <summary>The path of the variable's group, such as forecast/surface; empty in the root group.</summary>
    public string Group { get; init; } = "";

    public Dimension[] Dimensions => dimensions;

    /// <summary>The dimensions that the values are stored on. Along any other they are only repeated.</summary>
    public virtual Dimension[] StoredDimensions => dimensions;

    public StoredType Type => type;

    public Attributes Attributes => attributes;

    /// <summary>The shape of a chunk, the smallest part that can be read. All ones if there are no chunks.</summary>
    public virtual long[] ChunkShape => Array.ConvertAll(dimensions, _ => 1L);

    public Hyperslab Extent => Hyperslab.FromShape(Array.ConvertAll(dimensions, dimension => dimension.Length));

    /// <summary>True for a coordinate variable: one with a single dimension, whose name it shares.</summary>
    public bool IsCoordinate => dimensions is [var only] && only.Name == name;

    /// <summary>A doubt about it that its own attributes do not show.</summary>
    public Doubt? Caveat { get; set; }

    /// <summary>The name with its groups, such as forecast.surface.tas.</summary>
    public string DottedName => GroupPaths.Join(Group, name).Replace('/', '.');

    /// <summary>True if the user may have meant this variable by a column's name.</summary>
    public bool HasName(string columnName) =>
        Column.IndexOf([new Column(name)], columnName) == 0
        || Column.IndexOf([new Column(DottedName)], columnName) == 0;

    /// <summary>Finds the variables that an attribute names. Of several with one name, its own group's wins.</summary>
    public IEnumerable<Variable> FindListed(string attribute, IEnumerable<Variable> candidates) =>
        attributes
            .GetVariableNames(attribute)
            .SelectMany(listed =>
                candidates.Where(other => other.Name == listed).OrderBy(other => other.Group != Group).Take(1)
            );

    /// <summary>Reads a hyperslab, which must not be empty. Thread-safe.</summary>
    public abstract void Read(Hyperslab slab, ItemBuffer buffer);

    public ItemBuffer ReadAll()
    {
        RequireWithinLimit(Extent);
        var buffer = new ItemBuffer();
        if (Extent.Size > 0)
        {
            Read(Extent, buffer);
        }

        return buffer;
    }

    public void RequireWithinLimit(Hyperslab slab)
    {
        if (slab.Size > MaxReadBytes / Math.Max(sizeof(int), type.Size))
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"More than {MaxReadBytes >> 30} GB of {EqualAreaGrid.Text.Quoted(name)} would have to be read at once.",
                "If the file is sound, nccopy -c stores it in smaller chunks."
            );
        }
    }
}
