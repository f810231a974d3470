using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Summarises a cell table ring by ring. On every grid the cells of a ring have equal areas, so their plain mean is
/// also the area-weighted mean.
/// </summary>
internal sealed class RingMeasurer
{
    private const int MaxRows = 20_000_000;

    private readonly CellTable _table;
    private readonly CellColumn[] _labels;
    private readonly CellColumn? _counts;
    private readonly CellColumn? _values;
    private readonly GroupRingTotals[] _series;

    /// <summary>True if empty cells count as 0, as they do for Count and Density.</summary>
    private readonly bool _emptyIsZero;
    private bool _hasFractionalCounts;

    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to average; by default the main column.</param>
    /// <param name="reporter">Receives warnings.</param>
    public RingMeasurer(CellTable table, string? property, IReporter reporter)
    {
        _table = table;
        _labels = CellGroup.FindLabelColumns(table);
        _counts = table.Find(ResultNames.Count);
        _values = CellValues.OfFirstRow(table, property).Column;
        _emptyIsZero = EmptyCells.AreZero(table, _values?.Name);
        EmptyCells.WarnOfBlanks(table, _values, reporter);

        string[] ownNames =
        [
            ResultNames.Grid,
            "Ring",
            LevelName,
            "CellCount",
            "OccupiedCells",
            ResultNames.Count,
            "AreaMean",
        ];
        ColumnNames = [.. ownNames, .. _labels.Select(label => label.Name)];
        RequireFreeNames(ownNames);
        _series = [.. CellGroup.Split(_labels, RowsToMeasure()).Select(SumByRing)];
        CheckRowLimit();
    }

    public string[] ColumnNames { get; }

    /// <summary>The name of the column for each ring's middle level, such as MidLatitude.</summary>
    public string LevelName =>
        _table.Grid.Surface switch
        {
            Cap or Disc => nameof(RangeRing.MidRange),
            Dome => nameof(ElevationRing.MidElevation),
            _ => nameof(LatitudeRing.MidLatitude),
        };

    /// <summary>Returns a row for each ring and group, in ring order.</summary>
    public IEnumerable<object?[]> Rows()
    {
        var grid = _table.Grid;
        foreach (int ring in grid.AllRings())
        {
            var shape = grid.ShapeOfRing(ring);
            foreach (var series in _series)
            {
                var total = series[ring];
                object count = _hasFractionalCounts ? total.Count : (object)(long)total.Count;
                double? mean = MeanOf(total, shape.Cells);
                yield return
                [
                    grid.Id,
                    ring,
                    shape.Middle,
                    shape.Cells,
                    total.OccupiedCells,
                    count,
                    mean,
                    .. series.Labels,
                ];
            }
        }
    }

    private double? MeanOf(RingTotal total, long cells)
    {
        if (total.CellsWithValue == 0)
        {
            return _emptyIsZero ? 0 : null;
        }

        return total.Values.Sum / (_emptyIsZero ? cells : total.CellsWithValue);
    }

    /// <summary>Skips the rows that only list an empty cell, since they may belong to no group.</summary>
    private IEnumerable<int> RowsToMeasure()
    {
        var listsEmptyCell = EmptyCells.CreateRowTest(_table, _values);
        return Enumerable.Range(0, _table.RowCount).Where(row => !listsEmptyCell(row));
    }

    private double CountIn(int row)
    {
        double count = _counts?.NumberAt(row) ?? 1;
        return double.IsNaN(count) ? 0 : count;
    }

    private GroupRingTotals SumByRing(CellGroup group)
    {
        var series = new GroupRingTotals(group.Labels);
        int[] ordered = [.. group.Rows];
        long[] cells = Array.ConvertAll(ordered, _table.CellAt);
        Array.Sort(cells, ordered);

        int start = 0;
        for (int end = 1; end <= cells.Length; end++)
        {
            if (end == cells.Length || cells[end] != cells[start])
            {
                AddCell(series, cells[start], new ArraySegment<int>(ordered, start, end - start));
                start = end;
            }
        }

        return series;
    }

    /// <summary>Several plain rows in one cell are averaged first, so that a crowded cell weighs no more.</summary>
    private void AddCell(GroupRingTotals series, long cell, ArraySegment<int> rows)
    {
        if (rows.Count > 1 && _table.Kind != TableKind.Rows)
        {
            throw RepeatedCell.Error(_table, cell);
        }

        Moments values = default;
        int valueCount = 0;
        double count = 0;
        foreach (int row in rows)
        {
            count += CountIn(row);
            double value = _values?.NumberAt(row) ?? double.NaN;
            if (!double.IsNaN(value))
            {
                values.Add(value);
                valueCount++;
            }
        }

        // As in coverage, rows without a Count occupy a cell by having a value.
        bool isOccupied = _counts is null && _values is not null ? valueCount > 0 : count > 0;
        double mean = valueCount > 0 ? values.Sum / valueCount : double.NaN;
        _hasFractionalCounts |= count % 1 != 0;
        series.Add(_table.Grid.AnchorOf(cell).Ring, count, mean, isOccupied);
    }

    private void RequireFreeNames(string[] ownNames)
    {
        if (Array.Find(_labels, label => ownNames.ContainsName(label.Name)) is { } clash)
        {
            const string Advice = "Rename it with Select-Object, or leave it out with Merge-CellStatistic -GroupBy.";
            throw new GridException(
                ErrorId.ColumnExists,
                $"The group {Text.Quoted(clash.Name)} has the name of one of a ring's own columns. {Advice}"
            );
        }
    }

    private void CheckRowLimit()
    {
        long rows = (_table.Grid.Rings - _table.Grid.FirstRing + 1L) * Math.Max(1, _series.Length);
        if (rows > MaxRows)
        {
            const string Advice = "Use a coarser grid, or fewer groups.";
            throw new GridException(
                ErrorId.LimitExceeded,
                $"The rings of {_table.Grid} would make {rows:N0} rows; the most is {MaxRows:N0}. {Advice}"
            );
        }
    }
}
