using System.Runtime.CompilerServices;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// The running totals for each target cell and group. Slots are allocated a page of consecutive keys at a time, which
/// costs little more than a plain array for a dense result, and little memory for a sparse one.
/// </summary>
internal sealed class TargetTotals(Grid grid, CellGroupKeys keys, RegridMethod method)
{
    public const int PageLength = 1 << PageBits;

    private const int PageBits = 3;

    private readonly Dictionary<long, int> _firstSlotOfPage = [];
    private readonly PagedArray<double> _sums = new();

    /// <summary>The solid angle that values cover in each slot; 0 if the slot has received none.</summary>
    private readonly PagedArray<double> _areas = new();

    /// <summary>
    /// A mean is summed as differences from the slot's first value, so that a constant field stays exactly constant.
    /// </summary>
    private readonly PagedArray<double> _firstValues = new();

    private int _cellsReached;
    private long _lastPage = -1;
    private int _firstSlotOfLastPage;

    /// <summary>Adds a fraction, which must be above 0, of a source cell with the given value and area.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(long targetKey, double value, double sourceArea, double fraction)
    {
        int slot = SlotOf(targetKey);
        ref double area = ref _areas[slot];
        bool isFirst = area == 0;
        area += fraction * sourceArea;
        if (isFirst)
        {
            _cellsReached++;
        }

        if (method == RegridMethod.Sum)
        {
            _sums[slot] += fraction * value;
            return;
        }

        if (isFirst)
        {
            _firstValues[slot] = value;
        }

        double change = value - _firstValues[slot];
        _sums[slot] += fraction * (sourceArea * change);
    }

    /// <summary>Sorts the cells, and turns the sums into values in place. Nothing may be added afterwards.</summary>
    [MethodImpl(Hot.Loop)]
    public RegriddedValues Finish()
    {
        long[] pages = [.. _firstSlotOfPage.Keys];
        Array.Sort(pages);

        long[] pagesBySlot = new long[pages.Length];
        int[] slotsByRow = new int[_cellsReached];
        int row = 0;
        foreach (long page in pages)
        {
            int firstSlot = _firstSlotOfPage[page];
            pagesBySlot[firstSlot >> PageBits] = page;
            for (int slot = firstSlot; slot < firstSlot + PageLength; slot++)
            {
                if (_areas[slot] == 0)
                {
                    continue;
                }

                if (method == RegridMethod.Mean)
                {
                    _sums[slot] = _firstValues[slot] + _sums[slot] / _areas[slot];
                }

                slotsByRow[row] = slot;
                row++;
            }
        }

        return new RegriddedValues(grid, keys, slotsByRow, pagesBySlot, _sums, _areas);
    }

    [MethodImpl(Hot.Inline)]
    private int SlotOf(long key)
    {
        long page = key >> PageBits;
        if (page != _lastPage)
        {
            _firstSlotOfLastPage = FindOrAddPage(page);
            _lastPage = page;
        }

        return _firstSlotOfLastPage + (int)(key & (PageLength - 1));
    }

    [MethodImpl(Hot.Loop)]
    private int FindOrAddPage(long page)
    {
        if (_firstSlotOfPage.TryGetValue(page, out int existing))
        {
            return existing;
        }

        int firstSlot = _firstSlotOfPage.Count * PageLength;
        int slots = checked(firstSlot + PageLength);
        _firstSlotOfPage.Add(page, firstSlot);
        _sums.Reserve(slots);
        _areas.Reserve(slots);
        if (method == RegridMethod.Mean)
        {
            _firstValues.Reserve(slots);
        }

        return firstSlot;
    }
}
