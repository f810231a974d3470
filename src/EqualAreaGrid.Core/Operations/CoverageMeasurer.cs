using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Summarises a cell table over its grid or a region. Empty cells are counted without being enumerated, and a row
/// without a value is not treated as zero.
/// </summary>
internal sealed class CoverageMeasurer
{
    /// <summary>
    /// The usual rule of thumb: with fewer rows expected in a cell, the statistic is not χ²-distributed.
    /// </summary>
    private const double MinExpectedCount = 5;

    private readonly Grid _grid;
    private readonly CoverageDomain _domain;
    private readonly CellValues _values;
    private readonly bool _hasCounts;
    private readonly List<OccupiedCell> _occupied = [];

    /// <summary>The total area of the cells that have an average: the denominator of AreaMean.</summary>
    private double _averagedArea;
    private double _weightedSum;

    private CoverageMeasurer(CellTable table, string? property, CoverageDomain domain)
    {
        _grid = table.Grid;
        _domain = domain;
        _values = new CellValues(table, property);
        var counts = FindCompleteColumn(table, ResultNames.Count);
        var averages = FindCompleteColumn(table, ResultNames.Average);
        _hasCounts = counts is not null;
        bool averagesProperty = averages is null && property is not null;
        bool emptyIsZero = averagesProperty && EmptyCells.AreZero(table, _values.Property);
        double blankArea = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!domain.Contains(table.CellAt(row)))
            {
                continue;
            }

            double area = _grid.AreaOf(table.CellAt(row));
            double value = _values.Column?.NumberAt(row) ?? double.NaN;

            // Rows without a Count, such as regridded values, occupy a cell by having a value.
            bool lacksValue = _values.Column is not null && double.IsNaN(value);
            double count = counts?.NumberAt(row) ?? (lacksValue ? 0 : 1);
            if (count > 0)
            {
                _occupied.Add(new OccupiedCell(count, area, value));
            }

            bool usesValueAsAverage = averagesProperty && count > 0;
            AddAverage(averages?.NumberAt(row) ?? (usesValueAsAverage ? value : double.NaN), area);
            blankArea += lacksValue ? area : 0;
        }

        if (emptyIsZero)
        {
            _averagedArea = domain.Area - blankArea;
        }
    }

    private double OccupiedArea
    {
        get
        {
            if (_occupied.Count == _domain.CellCount)
            {
                return _domain.Area;
            }

            return _grid.IsEqualArea ? _occupied.Count * _grid.MeanCellArea : _occupied.Sum(cell => cell.Area);
        }
    }

    /// <param name="table">At most one row for each cell.</param>
    /// <param name="property">The column to compare with the threshold, and to average if there is no Average.</param>
    /// <param name="threshold">If given, adds the fraction of the measured area whose value is at least this.</param>
    /// <param name="reporter">Receives warnings.</param>
    /// <param name="region">If given, only the cells whose centres are in it count.</param>
    public static List<Field> Measure(
        CellTable table,
        string? property,
        double? threshold,
        IReporter reporter,
        UserRegion? region = null
    )
    {
        var measurer = new CoverageMeasurer(
            table,
            property,
            CoverageDomain.Create(table.Grid, region, reporter.Cancellation)
        );
        var fields = measurer.Summarize(reporter);
        if (threshold is not null)
        {
            fields.AddRange(measurer.MeasureThreshold(threshold.Value));
        }

        return fields;
    }

    private static CellColumn? FindCompleteColumn(CellTable table, string name) =>
        table.Find(name) is { IsPartial: false } column ? column : null;

    private static double SumAreas(List<OccupiedCell> cells)
    {
        Moments areas = default;
        foreach (var cell in cells)
        {
            areas.Add(cell.Area);
        }

        return cells.Count == 0 ? 0 : areas.Sum;
    }

    private void AddAverage(double average, double area)
    {
        if (!double.IsNaN(average))
        {
            _averagedArea += area;
            _weightedSum += area * average;
        }
    }

    private List<Field> Summarize(IReporter reporter)
    {
        double area = OccupiedArea;
        double coverage = _grid.IsEqualArea ? (double)_occupied.Count / _domain.CellCount : area / _domain.Area;
        long degreesOfFreedom = _domain.CellCount - 1;
        bool canTest = _hasCounts && _occupied.Count > 0 && degreesOfFreedom > 0;
        double? chiSquare = canTest ? ComputeChiSquare(area, reporter) : null;
        return
        [
            new("Grid", _grid.Id),
            new("CellCount", _domain.CellCount),
            new("OccupiedCells", (long)_occupied.Count),
            new("OccupiedArea", area),
            new("Coverage", coverage),
            new("AreaMean", _averagedArea > 0 ? _weightedSum / _averagedArea : null),
            new("ChiSquare", chiSquare),
            new("DegreesOfFreedom", degreesOfFreedom),
            new("PValue", chiSquare is null ? null : ChiSquare.UpperTail(chiSquare.Value, degreesOfFreedom)),
        ];
    }

    private Field[] MeasureThreshold(double threshold)
    {
        var measured = _occupied.FindAll(cell => !double.IsNaN(cell.Value));
        var reached = measured.FindAll(cell => cell.Value >= threshold);
        double measuredArea = SumAreas(measured);
        double reachedArea = SumAreas(reached);
        return
        [
            new("Property", _values.RequireProperty()),
            new("Threshold", threshold),
            new("MeasuredCells", (long)measured.Count),
            new("MeasuredArea", measuredArea),
            new("ThresholdCells", (long)reached.Count),
            new("ThresholdArea", reachedArea),
            new("ThresholdCoverage", measured.Count > 0 ? reachedArea / measuredArea : null),
        ];
    }

    /// <summary>
    /// Pearson's χ² against counts proportional to area. An empty cell's term equals its expected count.
    /// </summary>
    private double ComputeChiSquare(double occupiedArea, IReporter reporter)
    {
        double density = _occupied.Sum(cell => cell.Count) / _domain.Area;
        double minExpected = density * _domain.SmallestCellArea;
        if (minExpected < MinExpectedCount * (1 - 1e-12))
        {
            reporter.Warn(
                Invariant($"Only {minExpected:G3} rows are expected in a cell. The χ² test needs {MinExpectedCount}, ")
                    + "so do not trust its PValue; use a coarser grid for that."
            );
        }

        double occupiedTerms = _occupied.Sum(cell =>
            Numbers.Square(cell.Count - density * cell.Area) / (density * cell.Area)
        );
        double emptyTerms = density * (_domain.Area - occupiedArea);
        return occupiedTerms + emptyTerms;
    }

    private readonly record struct OccupiedCell(double Count, double Area, double Value);
}
