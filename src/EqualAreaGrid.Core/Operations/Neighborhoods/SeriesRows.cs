using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// Builds the result table of a neighbourhood operation. Values are computed into arrays indexed by slot, one series
/// after another. The table's rows are sorted as statistics are: by cell, then by group.
/// </summary>
internal sealed class SeriesRows
{
    private readonly SeriesTable _input;
    private readonly int[] _starts;
    private readonly long[] _cells;
    private readonly int[] _slots;

    /// <param name="input">The operation's input.</param>
    /// <param name="ordinals">For each series, the ordinals of the cells that get a row.</param>
    [MethodImpl(Hot.Loop)]
    public SeriesRows(SeriesTable input, long[][] ordinals)
    {
        _input = input;
        _starts = new int[ordinals.Length];
        _cells = new long[ordinals.Sum(inSeries => inSeries.Length)];
        _slots = new int[_cells.Length];
        bool inOrder = true;
        int slot = 0;
        for (int series = 0; series < ordinals.Length; series++)
        {
            _starts[series] = slot;
            foreach (long ordinal in ordinals[series])
            {
                _cells[slot] = input.Order.CellAt(ordinal);
                _slots[slot] = slot;
                inOrder &= slot == 0 || _cells[slot - 1] <= _cells[slot];
                slot++;
            }
        }

        if (!inOrder)
        {
            Sort();
        }
    }

    public int Count => _cells.Length;

    /// <summary>The first slot of a series.</summary>
    public int StartOf(int series) => _starts[series];

    public DoubleColumn CreateDoubleColumn(string name, ColumnRole role, double[] bySlot) =>
        new(name, role, [MethodImpl(Hot.Loop)] (row) => bySlot[_slots[row]]);

    public Int64Column CreateInt64Column(string name, ColumnRole role, Func<int, long> inSlot) =>
        new(name, role, [MethodImpl(Hot.Loop)] (row) => inSlot(_slots[row]));

    public ObjectColumn CreateObjectColumn(string name, ColumnRole role, Func<int, object?> inSlot) =>
        new(name, role, [MethodImpl(Hot.Loop)] (row) => inSlot(_slots[row]));

    /// <summary>Creates a table laid out as regridded values are: the cell, the labels, then these columns.</summary>
    public CellTable ToTable(params CellColumn[] columns)
    {
        var labels = _input.Labels.Select(
            (label, index) =>
                CreateObjectColumn(label.Name, label.Role, slot => _input.Series[SeriesOf(slot)].Labels[index])
        );
        return CellTable.Of(TableKind.Derived, _input.Order.Grid, Count, row => _cells[row], [.. labels, .. columns]);
    }

    /// <summary>The series that a slot belongs to. An empty series starts where the next does: skip it.</summary>
    [MethodImpl(Hot.Loop)]
    private int SeriesOf(int slot)
    {
        int found = Array.BinarySearch(_starts, slot);
        int series = found < 0 ? ~found - 1 : found;
        while (series + 1 < _starts.Length && _starts[series + 1] == slot)
        {
            series++;
        }

        return series;
    }

    [MethodImpl(Hot.Loop)]
    private void Sort()
    {
        Array.Sort(_cells, _slots);
        int start = 0;
        for (int end = 1; end <= _cells.Length; end++)
        {
            if (end == _cells.Length || _cells[end] != _cells[start])
            {
                Array.Sort(_slots, start, end - start);
                start = end;
            }
        }
    }
}
