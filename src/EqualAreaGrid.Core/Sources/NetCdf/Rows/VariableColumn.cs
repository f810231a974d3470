using System.Text;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A variable as a column of a table.</summary>
internal sealed class VariableColumn
{
    private const long MaxCachedBytes = 1 << 25;

    private readonly Lazy<LoadedHyperslab> _cached;

    public VariableColumn(Variable variable, NetCdfTable table, Encoding? userEncoding)
    {
        Variable = variable;
        Axes = table.AxesOf(variable);
        bool isRepeated = variable.Extent.Size < table.Extent.Size;
        IsCached = isRepeated && variable.Extent.Size <= MaxCachedBytes / Math.Max(sizeof(float), variable.Type.Size);
        Decoder = new ItemDecoder(variable, userEncoding);
        _cached = new Lazy<LoadedHyperslab>(() => new LoadedHyperslab(variable.Extent, variable.ReadAll(), Decoder));
    }

    public Variable Variable { get; }

    /// <summary>For each of the variable's dimensions, its index among the table's.</summary>
    public int[] Axes { get; }

    public ItemDecoder Decoder { get; }

    /// <summary>True if the variable stays in memory because it is small and repeats, as a coordinate does.</summary>
    public bool IsCached { get; }

    public LoadedHyperslab Cached => _cached.Value;
}

/// <summary>A hyperslab of a variable, with its items in memory.</summary>
internal sealed class LoadedHyperslab(Hyperslab slab, ItemBuffer buffer, ItemDecoder decoder)
{
    private readonly Lazy<double[]> _numbers = new(() => decoder.Packing.UnpackAll(buffer));

    public Hyperslab Slab => slab;

    public ItemBuffer Buffer => buffer;

    /// <summary>All the values, unpacked on first use, for batches whose rows are not a contiguous range.</summary>
    public double[] Numbers => _numbers.Value;
}
