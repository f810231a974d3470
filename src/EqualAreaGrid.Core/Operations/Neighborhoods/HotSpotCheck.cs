using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Warns when a hot spot analysis gives no scores, or misleading ones.</summary>
internal sealed class HotSpotCheck(SeriesTable input)
{
    /// <summary>With fewer rows, a neighbourhood's count is so far from normal that chance makes spots.</summary>
    private const double MinRowsPerNeighborhood = 5;

    private readonly bool _isCount = Text.SameName(input.Name, ResultNames.Count);
    private long _tested;
    private long _untested;
    private bool _hasNeighbors;
    private bool _hasSparseSpots;

    /// <summary>Adds a series, with each cell's neighbour count (with itself) and adjusted p-value.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(CellSeries series, long[] neighbors, ArraySegment<double> adjusted, double alpha)
    {
        if (series.Values.Length == 0)
        {
            return;
        }

        int untested = adjusted.Count(double.IsNaN);
        double meanNeighbors = neighbors.Average();
        bool isSparse = input.EmptyIsZero && MeanRowsPerCell(series) * meanNeighbors < MinRowsPerNeighborhood;
        _untested += untested;
        _tested += series.Values.Length - untested;
        _hasNeighbors |= meanNeighbors > 1;
        _hasSparseSpots |= isSparse && adjusted.Any(pValue => pValue <= alpha);
    }

    public void Report(IReporter reporter)
    {
        if (_untested > 0)
        {
            const string Causes = "the values are all the same, or the neighbourhood holds the whole study area";
            reporter.Warn($"There is no ZScore for {Text.Count(_untested, "row")}: {Causes}.");
        }

        const string Advice = "Use a larger -Radius or -Angle.";
        if (_tested > 0 && !_hasNeighbors)
        {
            reporter.Warn($"No cell has a neighbour but itself, so each is judged alone. {Advice}");
        }
        else if (_hasSparseSpots)
        {
            reporter.Warn(
                $"A neighbourhood has under {MinRowsPerNeighborhood} rows on average, so spots may be chance. {Advice}"
            );
        }

        var grid = input.Order.Grid;
        if (_isCount && !grid.IsEqualArea)
        {
            reporter.Warn($"The cells of {grid} differ in area, so large ones look hot. Use -Property Density.");
        }
    }

    /// <summary>The series must be of counts or of densities.</summary>
    private double MeanRowsPerCell(CellSeries series)
    {
        var grid = input.Order.Grid;
        if (_isCount || grid.IsEqualArea)
        {
            return series.Values.Average() * (_isCount ? 1 : grid.MeanCellArea);
        }

        var areas = series.Ordinals.Select(ordinal => grid.AreaOf(input.Order.CellAt(ordinal)));
        return series.Values.Zip(areas, (density, area) => density * area).Average();
    }
}
