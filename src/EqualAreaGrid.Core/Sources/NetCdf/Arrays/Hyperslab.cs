using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A rectangular part of an array: a start and a count for each axis. The last axis varies fastest.</summary>
internal sealed record Hyperslab(long[] Start, long[] Count)
{
    public int Rank => Count.Length;

    public long Size => SizeOf(Count);

    public static Hyperslab FromShape(long[] lengths) => new(new long[lengths.Length], lengths);

    /// <summary>Returns the product of the lengths, or long.MaxValue if that would overflow.</summary>
    public static long SizeOf(long[] lengths)
    {
        long size = 1;
        foreach (long length in lengths)
        {
            size = length > 0 && size > long.MaxValue / length ? long.MaxValue : size * length;
        }

        return size;
    }

    /// <summary>Returns, for each axis, the distance in items between neighbours along it.</summary>
    public long[] Strides()
    {
        long[] strides = new long[Rank];
        long stride = 1;
        for (int axis = Rank - 1; axis >= 0; axis--)
        {
            strides[axis] = stride;
            stride *= Count[axis];
        }

        return strides;
    }

    /// <summary>Returns the hyperslab on only the given axes, in the given order.</summary>
    public Hyperslab SelectAxes(int[] axes) =>
        new(Array.ConvertAll(axes, axis => Start[axis]), Array.ConvertAll(axes, axis => Count[axis]));

    /// <summary>Splits the hyperslab into tiles, in storage order.</summary>
    /// <param name="unit">The shape that must not be split, such as a chunk's. A tile holds at least one.</param>
    /// <param name="maxSize">The maximum number of items in a tile, unless one unit has more.</param>
    public IEnumerable<Hyperslab> SplitIntoTiles(long[] unit, long maxSize)
    {
        if (Size == 0)
        {
            yield break;
        }

        long[] shape = TileShape(unit, maxSize);
        long[] offset = new long[Rank];
        do
        {
            var tile = new Hyperslab(new long[Rank], new long[Rank]);
            for (int axis = 0; axis < Rank; axis++)
            {
                tile.Start[axis] = Start[axis] + offset[axis];
                tile.Count[axis] = Math.Min(shape[axis], Count[axis] - offset[axis]);
            }

            yield return tile;
        } while (TryAdvance(offset, shape));
    }

    /// <summary>Splits the hyperslab into tiles that are each a contiguous range of its items.</summary>
    public IEnumerable<Hyperslab> SplitIntoTiles(long maxSize) =>
        SplitIntoTiles(Array.ConvertAll(Count, _ => 1L), maxSize);

    /// <summary>Lists the index of each of the hyperslab's items in a flat array.</summary>
    /// <param name="first">The index of the first item.</param>
    /// <param name="strides">How far the index moves with one step along each axis.</param>
    /// <param name="indices">Receives the indices.</param>
    [MethodImpl(Hot.Loop)]
    public void ListIndices(int first, int[] strides, int[] indices)
    {
        indices[0] = first;
        int listed = 1;
        for (int axis = Rank - 1; axis >= 0; axis--)
        {
            // Each further step along this axis repeats the indices listed so far, shifted by one more stride.
            int stride = strides[axis];
            int end = listed * (int)Count[axis];
            for (int step = listed; step < end; step += listed)
            {
                int shift = step / listed * stride;
                for (int i = 0; i < listed; i++)
                {
                    indices[step + i] = indices[i] + shift;
                }
            }

            listed = end;
        }
    }

    private long[] TileShape(long[] unit, long maxSize)
    {
        long[] shape = [.. unit.Zip(Count, Math.Min)];
        for (int axis = Rank - 1; axis >= 0; axis--)
        {
            long multiple = Math.Max(1, maxSize / SizeOf(shape));
            shape[axis] = Math.Min(Count[axis], shape[axis] * multiple);
        }

        return shape;
    }

    private bool TryAdvance(long[] offset, long[] shape)
    {
        for (int axis = Rank - 1; axis >= 0; axis--)
        {
            offset[axis] += shape[axis];
            if (offset[axis] < Count[axis])
            {
                return true;
            }

            offset[axis] = 0;
        }

        return false;
    }
}
