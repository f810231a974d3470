using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>Sums up statistics over a whole grid. Empty cells are counted, never listed, and a cell without a value is not a zero.</summary>
internal sealed class CoverageMeasurer(CellRows rows, string? property, double? threshold)
{
    /// <summary>The usual rule: with fewer rows expected in a cell, the statistic does not follow the χ² distribution.</summary>
    private const double FewestExpected = 5;

    private readonly CellValues _values = new(rows, property);
    private readonly List<(double Count, double Area)> _occupied = [];
    private Moments _averages,
        _measured,
        _reached;
    private bool _counted = true;

    public void Add(INamedRow row)
    {
        if (_values.Add(row) is not { } cell)
        {
            return;
        }

        // Rows without a Count, such as regridded values, occupy a cell by having a value.
        double area = rows.Grid.AreaOf(cell);
        _counted &= row.TryGet("Count", out _);
        double count =
            _counted ? rows.ValueOf(row, "Count") ?? 0
            : _values.Property is null || _values[cell] is not null ? 1
            : 0;
        if (count > 0)
        {
            _occupied.Add((count, area));
        }

        if (
            (
                row.TryGet("Average", out _) ? rows.ValueOf(row, "Average")
                : property is null || count == 0 ? null
                : _values[cell]
            ) is
            { } average
        )
        {
            _averages.Weigh(average, area);
        }

        if (count > 0 && _values[cell] is { } value)
        {
            _measured.Add(area);
            if (value >= threshold)
            {
                _reached.Add(area);
            }
        }
    }

    public List<Field> Result(IReporter reporter)
    {
        _values.Close(reporter);
        var grid = rows.Grid;
        double area =
            _occupied.Count == grid.CellCount ? grid.Surface.Area
            : grid.IsEqualArea ? _occupied.Count * grid.MeanCellArea
            : _occupied.Sum(cell => cell.Area);
        double? chiSquare = _counted && _occupied.Count > 0 && grid.CellCount > 1 ? Unevenness(area, reporter) : null;
        List<Field> fields =
        [
            new("Grid", grid.Id),
            new("CellCount", grid.CellCount),
            new("OccupiedCells", (long)_occupied.Count),
            new("OccupiedArea", area),
            new("Coverage", grid.IsEqualArea ? (double)_occupied.Count / grid.CellCount : area / grid.Surface.Area),
            new("AreaMean", _averages.WeightedAverage),
            new("ChiSquare", chiSquare),
            new("DegreesOfFreedom", grid.CellCount - 1),
            new("PValue", chiSquare is { } value ? ChiSquare.UpperTail(value, grid.CellCount - 1) : null),
        ];
        if (threshold is not null)
        {
            fields.AddRange([
                new("Property", _values.RequireProperty()),
                new("Threshold", threshold),
                new("MeasuredCells", _measured.Count),
                new("MeasuredArea", _measured.Sum ?? 0),
                new("ThresholdCells", _reached.Count),
                new("ThresholdArea", _reached.Sum ?? 0),
                new("ThresholdCoverage", (_reached.Sum ?? 0) / _measured.Sum),
            ]);
        }

        return fields;
    }

    /// <summary>Pearson's χ² against counts in proportion to area. An empty cell adds just its expected count.</summary>
    private double Unevenness(double occupiedArea, IReporter reporter)
    {
        var grid = rows.Grid;
        double density = _occupied.Sum(cell => cell.Count) / grid.Surface.Area,
            fewest = density * grid.CellAreaIn(grid.FirstRing);
        if (fewest < FewestExpected * (1 - 1e-12))
        {
            reporter.Warn(
                Invariant(
                    $"Only {fewest:G3} rows are expected in a cell. The χ² test needs {FewestExpected}, so do not trust its PValue; use a coarser grid for that."
                )
            );
        }

        return _occupied.Sum(cell => Numbers.Square(cell.Count - density * cell.Area) / (density * cell.Area))
            + density * (grid.Surface.Area - occupiedArea);
    }
}
