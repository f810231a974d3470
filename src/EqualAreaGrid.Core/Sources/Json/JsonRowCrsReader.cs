using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Finds the coordinate systems that rows state for their own geometries, as those of PostGIS do.</summary>
internal sealed class JsonRowCrsReader
{
    private readonly int _fieldCount;
    private readonly JsonBatch _batch;

    /// <param name="scanner">The scanner that holds each chunk in turn.</param>
    /// <param name="coordinate">A coordinate of the geometry; null if no geometry is read.</param>
    public JsonRowCrsReader(JsonScanner scanner, Column? coordinate)
    {
        var names = coordinate is null ? [] : DottedNames.Around(coordinate.Name, JsonCrs.MembersFor(coordinate));
        var fields = Column.FromNames([.. names]);
        _fieldCount = fields.Length;
        _batch = new JsonBatch(scanner, fields, fields);
    }

    /// <summary>What the rows of the last chunk state, as it is written.</summary>
    public HashSet<string> Found { get; } = [];

    /// <summary>Reads the chunk that was just scanned. If no row has such a field, no row is looked at.</summary>
    [MethodImpl(Hot.Loop)]
    public void Read()
    {
        Found.Clear();
        _batch.Refresh();
        for (int field = 0; field < _fieldCount; field++)
        {
            string previous = "";
            for (int row = 0; _batch.HasSeen(field) && row < _batch.Count; row++)
            {
                string text = _batch.TextOf(row, field);
                if (text != previous)
                {
                    Found.Add(text);
                    previous = text;
                }
            }
        }
    }
}
