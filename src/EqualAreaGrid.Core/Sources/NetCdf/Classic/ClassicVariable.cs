using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A variable of a classic file. Its data is contiguous, or has a contiguous part in each record.</summary>
internal sealed class ClassicVariable(
    string name,
    Dimension[] dimensions,
    StoredType type,
    Attributes attributes,
    ClassicBytes file
) : Variable(name, dimensions, type, attributes)
{
    /// <summary>The byte offset of the variable's first item in the file.</summary>
    public required long Begin { get; init; }

    /// <summary>True if the first dimension is the record (unlimited) dimension.</summary>
    public required bool IsInRecords { get; init; }

    /// <summary>The distance in bytes from one record to the next.</summary>
    public long RecordSize { get; set; }

    /// <summary>
    /// The size in bytes of all the data, or of one record's part for a record variable. It is a double because a
    /// header may claim more than a long can hold.
    /// </summary>
    public double PieceSize => (double)Box.SizeOf([.. Extent.Count.Skip(IsInRecords ? 1 : 0)]) * Type.Size;

    [MethodImpl(Hot.Loop)]
    public override void Read(Box box, Slab slab)
    {
        slab.Reset(box.Size, Type);
        long[] strides = Array.ConvertAll(Extent.Strides(), stride => stride * Type.Size);
        if (IsInRecords)
        {
            strides[0] = RecordSize;
        }

        // The trailing axes that are contiguous in the file are read as one run.
        int outer = box.Rank;
        int run = Type.Size;
        while (outer > 0 && strides[outer - 1] == run)
        {
            outer--;
            run *= (int)box.Count[outer];
        }

        long first = Begin + box.Start.Zip(strides, (start, stride) => start * stride).Sum();
        var window = new ClassicBytes.Window(file);
        for (int piece = 0, pieces = slab.Count * Type.Size / run; piece < pieces; piece++)
        {
            window.Fill(first + OffsetOf(piece, box.Count, strides, outer), slab.Bytes, piece * run, run);
        }

        Type.Turn(slab.Bytes, slab.Count);
    }

    [MethodImpl(Hot.Inline)]
    private static long OffsetOf(int piece, long[] counts, long[] strides, int axes)
    {
        long offset = 0;
        for (int axis = axes - 1; axis >= 0; axis--)
        {
            piece = Math.DivRem(piece, (int)counts[axis], out int step);
            offset += step * strides[axis];
        }

        return offset;
    }
}
