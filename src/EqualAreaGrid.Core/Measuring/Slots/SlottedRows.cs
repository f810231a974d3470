using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Rows that are ready for the accumulators, stored by column. The arrays are reused, and may be longer than the rows.
/// </summary>
internal sealed class SlottedRows(int valueColumns, int labelColumns)
{
    private long[] _cells = [];
    private int[] _groups = [];
    private int[] _slots = [];

    public int Count { get; private set; }

    /// <summary>Each row's cell; negative if it has none.</summary>
    public long[] Cells => _cells;

    public int[] Groups => _groups;

    /// <summary>Each row's slot, which the <see cref="SlotTable"/> fills in; 0 for a row without a cell.</summary>
    public int[] Slots => _slots;

    /// <summary>How many slots are in use, the empty one included.</summary>
    public int SlotCount { get; set; }

    /// <summary>A column for each property, and then the weight. A missing value is NaN.</summary>
    public double[][] Values { get; } = [.. Enumerable.Repeat<double[]>([], valueColumns)];

    /// <summary>A column of label numbers for each of -Distinct and -MostCommon. A missing label is −1.</summary>
    public int[][] Labels { get; } = [.. Enumerable.Repeat<int[]>([], labelColumns)];

    /// <summary>Makes room for more rows, and returns the index of the first.</summary>
    [MethodImpl(Hot.Inline)]
    public int Extend(int rows)
    {
        int first = Count;
        Count += rows;
        if (Count > _cells.Length)
        {
            Grow();
        }

        return first;
    }

    public void Clear() => Count = 0;

    private void Grow()
    {
        Buffers.Reserve(ref _cells, Count);
        Buffers.Reserve(ref _groups, Count);
        Buffers.Reserve(ref _slots, Count);
        for (int i = 0; i < Values.Length; i++)
        {
            Buffers.Reserve(ref Values[i], Count);
        }

        for (int i = 0; i < Labels.Length; i++)
        {
            Buffers.Reserve(ref Labels[i], Count);
        }
    }
}
