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

    /// <summary>Gives the columns that have been read to another block of the same hyperslab.</summary>
    public void HandOverTo(NetCdfBlock other)
    {
        _loaded.CopyTo(other._loaded, 0);
        _buffers.CopyTo(other._buffers, 0);
    }

    /// <summary>
    /// Reads a column that may not be needed. Any error is left for <see cref="GetColumn"/> to throw.
    /// </summary>
    public bool TryRead(int column)
    {
        try
        {
            GetColumn(column);
            return true;
        }
        catch (GridException)
        {
            return false;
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
