namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A variable as a column of a table.</summary>
internal sealed class ArrayColumn
{
    private const long MostBytesKept = 1 << 25;

    private readonly Lazy<ItemDecoder> _decoder;
    private readonly Lazy<LoadedBox> _whole;

    public ArrayColumn(Variable variable, NetCdfTable table)
    {
        Variable = variable;
        Axes = table.AxesOf(variable);
        bool isRepeated = variable.Extent.Size < table.Extent.Size;
        IsKeptWhole = isRepeated && variable.Extent.Size <= MostBytesKept / Math.Max(sizeof(float), variable.Type.Size);
        _decoder = new Lazy<ItemDecoder>(() => new ItemDecoder(variable));
        _whole = new Lazy<LoadedBox>(() => new LoadedBox(variable.Extent, variable.ReadAll(), Decoder));
    }

    public Variable Variable { get; }

    /// <summary>For each of the variable's dimensions, its index among the table's.</summary>
    public int[] Axes { get; }

    public ItemDecoder Decoder => _decoder.Value;

    /// <summary>True if the variable stays in memory because it is small and repeats, as a coordinate does.</summary>
    public bool IsKeptWhole { get; }

    public LoadedBox Whole => _whole.Value;
}

/// <summary>A hyperslab of a variable, with its items in memory.</summary>
internal sealed class LoadedBox(Box box, Slab slab, ItemDecoder decoder)
{
    private readonly Lazy<double[]> _numbers = new(() => Unpack(slab, decoder));

    public Box Box => box;

    public Slab Slab => slab;

    /// <summary>All the values, unpacked on first use, for batches whose rows are not a contiguous range.</summary>
    public double[] Numbers => _numbers.Value;

    private static double[] Unpack(Slab slab, ItemDecoder decoder)
    {
        double[] numbers = new double[slab.Count];
        decoder.Packing.Unpack(slab, 0, slab.Count, numbers);
        return numbers;
    }
}
