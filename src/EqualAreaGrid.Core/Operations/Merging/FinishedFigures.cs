using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Stores statistics that cannot be merged, such as a median computed by a database. Each slot may therefore receive
/// only one row.
/// </summary>
internal sealed class FinishedFigures(string[] names) : IMerger
{
    private readonly PagedArray<double> _figures = new();
    private readonly PagedArray<bool> _isGiven = new();

    public void Merge(CellTable statistics, SlottedRows rows)
    {
        _figures.Reserve((long)rows.SlotCount * names.Length);
        _isGiven.Reserve(rows.SlotCount);
        var columns = Array.ConvertAll(names, statistics.Require);
        for (int row = 0; row < rows.Count; row++)
        {
            int slot = rows.Slots[row];
            if (_isGiven[slot])
            {
                throw GivenTwice(statistics, row);
            }

            _isGiven[slot] = true;
            for (int i = 0; i < columns.Length; i++)
            {
                _figures[slot * names.Length + i] = columns[i].NumberAt(row);
            }
        }
    }

    public IEnumerable<CellColumn> Columns(ResultRows rows, IReporter reporter)
    {
        return names.Select(ColumnOf);

        CellColumn ColumnOf(string name, int place) =>
            name == ResultNames.DistinctCount
                ? new Int64Column(name, ColumnRole.Count, row => (long)FigureAt(row, place, ifEmpty: 0))
                : new DoubleColumn(name, ColumnRole.Statistic, row => FigureAt(row, place, ifEmpty: double.NaN));

        double FigureAt(int row, int place, double ifEmpty)
        {
            int slot = rows.SlotAt(row).Number;
            return _isGiven[slot] ? _figures[slot * names.Length + place] : ifEmpty;
        }
    }

    private GridException GivenTwice(CellTable statistics, int row)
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
