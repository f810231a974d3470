namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A column of indices, counted from 1, for a dimension that has no coordinate variable.</summary>
internal sealed class IndexVariable(Dimension dimension)
    : Variable(dimension.Name + "_index", [dimension], new StoredType(TypeKind.Signed, sizeof(long)), Counting)
{
    /// <summary>The unit "index" keeps a column such as lat_index from being taken for degrees.</summary>
    private static readonly Attributes Counting = new(name => name == "units" ? AttributeValue.Of("index") : null);

    public override void Read(Box box, Slab slab)
    {
        long[] steps = new long[box.Size];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = box.Start[0] + i + 1;
        }

        slab.Reset(steps.Length, Type);
        Buffer.BlockCopy(steps, 0, slab.Bytes, 0, steps.Length * Type.Size);
    }
}
