namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>An axis that arrays share. Its name may be in several groups, so it is known by reference.</summary>
internal sealed class Dimension(string name, long length)
{
    public string Name => name;

    public long Length { get; set; } = length;

    /// <summary>In a ragged layout, the stations, tracks or profiles that each of its steps belongs to.</summary>
    public HashSet<Dimension> Instances { get; } = [];
}

/// <summary>A named array, wherever its items come from.</summary>
internal abstract class Variable(string name, Dimension[] dimensions, StoredType type, Attributes attributes)
{
    /// <summary>The bytes that one read may take. A chunk or a text that needs more is refused.</summary>
    public const long MostBytes = 1 << 30;

    public string Name => name;

    /// <summary>The path of its group, as in forecast/surface; empty at the top.</summary>
    public string Group { get; init; } = "";

    public Dimension[] Dimensions => dimensions;

    /// <summary>The dimensions that it is stored on. It is only repeated along any others.</summary>
    public virtual Dimension[] StoredOn => dimensions;

    public StoredType Type => type;

    public Attributes Attributes => attributes;

    /// <summary>The shape of the pieces that can only be read whole.</summary>
    public virtual long[] Chunk => Array.ConvertAll(dimensions, _ => 1L);

    public Box Extent => Box.Of(Array.ConvertAll(dimensions, dimension => dimension.Length));

    /// <summary>Whether it labels the steps of the dimension that it is named after.</summary>
    public bool IsCoordinate => dimensions is [var only] && only.Name == name;

    /// <summary>Reads a box that is not empty. It is safe on any thread.</summary>
    public abstract void Read(Box box, Slab slab);

    public Slab ReadAll()
    {
        RequireRoomFor(Extent);
        var slab = new Slab();
        if (Extent.Size > 0)
        {
            Read(Extent, slab);
        }

        return slab;
    }

    public void RequireRoomFor(Box box)
    {
        if (box.Size > MostBytes / Math.Max(sizeof(int), type.Size))
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"More than {MostBytes >> 30} GB of {EqualAreaGrid.Text.Quoted(name)} would have to be read at once.",
                "If the file is sound, nccopy -c stores it in smaller chunks."
            );
        }
    }
}
