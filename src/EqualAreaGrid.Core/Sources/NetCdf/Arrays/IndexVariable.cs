namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A column of indices, counted from 1, for a dimension that has no coordinate variable.</summary>
internal sealed class IndexVariable(Dimension dimension)
    : Variable(dimension.Name + "_index", [dimension], new StoredType(TypeKind.Signed, sizeof(long)), IndexAttributes)
{
    /// <summary>The unit "index" keeps a column such as lat_index from being taken for degrees.</summary>
    private static readonly Attributes IndexAttributes = new(name =>
        name == "units" ? AttributeValue.From("index") : null
    );

    public override void Read(Hyperslab slab, ItemBuffer buffer)
    {
        long[] indices = new long[slab.Size];
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = slab.Start[0] + i + 1;
        }

        buffer.Reset(indices.Length, Type);
        Buffer.BlockCopy(indices, 0, buffer.Bytes, 0, indices.Length * Type.Size);
    }
}
