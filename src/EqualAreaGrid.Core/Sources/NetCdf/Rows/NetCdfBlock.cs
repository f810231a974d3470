namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A reusable hyperslab of a table, with the columns that have been read for it.</summary>
internal sealed class NetCdfBlock(VariableColumn[] columns)
{
    private readonly ItemBuffer[] _buffers = Array.ConvertAll(columns, _ => new ItemBuffer());
    private readonly LoadedHyperslab?[] _loaded = new LoadedHyperslab?[columns.Length];

    public Hyperslab Slab { get; private set; } = Hyperslab.FromShape([]);

    public void MoveTo(Hyperslab slab)
    {
        Slab = slab;
        Array.Clear(_loaded, 0, _loaded.Length);
    }

    public void ReadAhead(int[] needed)
    {
        foreach (int column in needed)
        {
            GetColumn(column);
        }
    }

    /// <summary>Returns at least this block's part of a column. The first thread to ask reads it.</summary>
    public LoadedHyperslab GetColumn(int column)
    {
        if (columns[column].IsCached)
        {
            return columns[column].Cached;
        }

        lock (_buffers[column])
        {
            return _loaded[column] ??= Read(columns[column], _buffers[column]);
        }
    }

    private LoadedHyperslab Read(VariableColumn column, ItemBuffer buffer)
    {
        var part = Slab.SelectAxes(column.Axes);
        column.Variable.RequireWithinLimit(part);
        column.Variable.Read(part, buffer);
        return new LoadedHyperslab(part, buffer, column.Decoder);
    }
}
