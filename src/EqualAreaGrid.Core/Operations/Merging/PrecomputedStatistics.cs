using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Stores statistics that cannot be merged, such as a median computed by a database. Each slot may therefore receive
/// only one row.
/// </summary>
internal sealed class PrecomputedStatistics(string[] names) : IMerger
{
    private readonly PagedArray<double> _values = new();
    private readonly PagedArray<bool> _hasRow = new();

    public void Merge(CellTable statistics, SlottedRows rows)
    {
        _values.Reserve((long)rows.SlotCount * names.Length);
        _hasRow.Reserve(rows.SlotCount);
        var columns = Array.ConvertAll(names, statistics.Require);
        for (int row = 0; row < rows.Count; row++)
        {
            int slot = rows.Slots[row];
            if (_hasRow[slot])
            {
                throw RepeatedSlotError(statistics, row);
            }

            _hasRow[slot] = true;
            for (int i = 0; i < columns.Length; i++)
            {
                _values[slot * names.Length + i] = columns[i].NumberAt(row);
            }
        }
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        return names.Select(ColumnOf);

        CellColumn ColumnOf(string name, int column) =>
            name == ResultNames.DistinctCount
                ? new Int64Column(name, ColumnRole.Count, row => (long)ValueAt(row, column, ifEmpty: 0))
                : new DoubleColumn(name, ColumnRole.Statistic, row => ValueAt(row, column, ifEmpty: double.NaN));

        double ValueAt(int row, int column, double ifEmpty)
        {
            int slot = rows.SlotAt(row).Number;
            return _hasRow[slot] ? _values[slot * names.Length + column] : ifEmpty;
        }
    }

    private GridException RepeatedSlotError(CellTable statistics, int row)
    {
        string labels = Text.List([
            .. statistics.ColumnsWithRole(ColumnRole.Group).Select(group => Text.Of(group[row])),
        ]);
        return new GridException(
            ErrorId.StatisticNotMergeable,
            $"Cell {statistics.CellAt(row)} came in two parts, and {Text.List(names)} cannot be merged.",
            labels.Length == 0
                ? ""
                : $"The database tells apart spellings of the group {labels}: group by a column that has only one."
        );
    }
}
