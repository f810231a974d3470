namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A reusable hyperslab of a table, with the columns that have been read for it.</summary>
internal sealed class Block(ArrayColumn[] columns)
{
    private readonly Slab[] _slabs = Array.ConvertAll(columns, _ => new Slab());
    private readonly LoadedBox?[] _loaded = new LoadedBox?[columns.Length];

    public Box Box { get; private set; } = Box.Of([]);

    public void MoveTo(Box box)
    {
        Box = box;
        Array.Clear(_loaded, 0, _loaded.Length);
    }

    public void ReadAhead(int[] wanted)
    {
        foreach (int column in wanted)
        {
            Column(column);
        }
    }

    /// <summary>Returns at least this block's part of a column. The first thread to ask reads it.</summary>
    public LoadedBox Column(int column)
    {
        if (columns[column].IsKeptWhole)
        {
            return columns[column].Whole;
        }

        lock (_slabs[column])
        {
            return _loaded[column] ??= Read(columns[column], _slabs[column]);
        }
    }

    private LoadedBox Read(ArrayColumn column, Slab slab)
    {
        var part = Box.Along(column.Axes);
        column.Variable.RequireRoomFor(part);
        column.Variable.Read(part, slab);
        return new LoadedBox(part, slab, column.Decoder);
    }
}
