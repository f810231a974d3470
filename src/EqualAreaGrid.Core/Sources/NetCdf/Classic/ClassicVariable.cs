using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A variable of a classic file. Its data is contiguous, or has a contiguous part in each record.</summary>
internal sealed class ClassicVariable(
    string name,
    Dimension[] dimensions,
    StoredType type,
    Attributes attributes,
    ClassicFile file
) : Variable(name, dimensions, type, attributes)
{
    /// <summary>The byte offset of the variable's first item in the file.</summary>
    public required long Begin { get; init; }

    /// <summary>True if the first dimension is the record (unlimited) dimension.</summary>
    public required bool IsRecordVariable { get; init; }

    /// <summary>The distance in bytes from one record to the next.</summary>
    public long RecordSize { get; set; }

    /// <summary>
    /// The size in bytes of all the data, or of one record's part for a record variable. It is a double because a
    /// header may claim more than a long can hold.
    /// </summary>
    public double ContiguousSize =>
        (double)Hyperslab.SizeOf([.. Extent.Count.Skip(IsRecordVariable ? 1 : 0)]) * Type.Size;

    [MethodImpl(Hot.Loop)]
    public override void Read(Hyperslab slab, ItemBuffer buffer)
    {
        buffer.Reset(slab.Size, Type);
        long[] strides = Array.ConvertAll(Extent.Strides(), stride => stride * Type.Size);
        if (IsRecordVariable)
        {
            strides[0] = RecordSize;
        }

        // The trailing axes that are contiguous in the file are read as one run.
        int outerAxes = slab.Rank;
        int runBytes = Type.Size;
        while (outerAxes > 0 && strides[outerAxes - 1] == runBytes)
        {
            outerAxes--;
            runBytes *= (int)slab.Count[outerAxes];
        }

        long first = Begin + slab.Start.Zip(strides, (start, stride) => start * stride).Sum();
        var reader = new ClassicFile.BufferedReader(file);
        for (int run = 0, runCount = buffer.Count * Type.Size / runBytes; run < runCount; run++)
        {
            reader.ReadExactly(
                first + OffsetOf(run, slab.Count, strides, outerAxes),
                buffer.Bytes,
                run * runBytes,
                runBytes
            );
        }

        Type.ReverseEndianness(buffer.Bytes, buffer.Count);
    }

    [MethodImpl(Hot.Inline)]
    private static long OffsetOf(int run, long[] counts, long[] strides, int axes)
    {
        long offset = 0;
        for (int axis = axes - 1; axis >= 0; axis--)
        {
            run = Math.DivRem(run, (int)counts[axis], out int index);
            offset += index * strides[axis];
        }

        return offset;
    }
}
