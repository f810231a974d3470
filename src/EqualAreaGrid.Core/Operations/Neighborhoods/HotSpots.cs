using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Computes Gi* of Ord and Getis (1995), with a weight of 1 for a cell and each of its neighbours.</summary>
internal static class HotSpots
{
    public const double DefaultAlpha = 0.05;

    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to test; by default the main column.</param>
    /// <param name="neighborhood">The distance band.</param>
    /// <param name="alpha">The significance level: the highest adjusted p-value of a spot.</param>
    /// <param name="studyArea">The cells of a region, in order; null to use the table's cells.</param>
    /// <param name="reporter">Receives warnings.</param>
    public static CellTable Find(
        CellTable table,
        string? property,
        Neighborhood neighborhood,
        double alpha,
        long[]? studyArea,
        IReporter reporter
    )
    {
        RequireAlpha(alpha);
        var input = new SeriesTable(table, property, neighborhood, NeighborhoodNames.HotSpotColumns, reporter);
        var studied = SelectStudyCells(input, studyArea, reporter);
        var sums = PrepareSums(input.Order, studied);
        var rows = new SeriesRows(input, Array.ConvertAll(studied, series => series.Ordinals));
        double[] values = new double[rows.Count];
        double[] scores = new double[rows.Count];
        double[] pValues = new double[rows.Count];
        double[] adjusted = new double[rows.Count];
        var check = new HotSpotCheck(input);
        for (int series = 0; series < sums.Length; series++)
        {
            int start = rows.StartOf(series);
            int cells = studied[series].Values.Length;
            long[] neighbors = new long[cells];
            studied[series].Values.CopyTo(values, start);
            sums[series].Compute(Store, reporter.Cancellation);
            Significance.AdjustPValues(pValues, start, cells, adjusted);
            check.Add(studied[series], neighbors, new ArraySegment<double>(adjusted, start, cells), alpha);

            [MethodImpl(Hot.Loop)]
            void Store(int target, NeighborTotal total)
            {
                scores[start + target] = ZScoreOf(total, cells);
                pValues[start + target] = Significance.TwoSidedPValue(scores[start + target]);
                neighbors[target] = total.Count;
            }
        }

        check.Report(reporter);
        return rows.ToTable(
            CreateValueColumn(rows, input.Name, values),
            rows.CreateDoubleColumn(NeighborhoodNames.ZScore, ColumnRole.Statistic, scores),
            rows.CreateDoubleColumn(NeighborhoodNames.PValue, ColumnRole.Statistic, pValues),
            rows.CreateDoubleColumn(NeighborhoodNames.AdjustedPValue, ColumnRole.Statistic, adjusted),
            rows.CreateObjectColumn(NeighborhoodNames.Spot, ColumnRole.Statistic, slot =>
                SpotOf(scores[slot], adjusted[slot] <= alpha)
            )
        );
    }

    public static void RequireAlpha(double alpha)
    {
        if (alpha is not (> 0 and < 1))
        {
            throw new GridException(ErrorId.InvalidArgument, $"-Alpha is between 0 and 1, as in 0.05, not {alpha}.");
        }
    }

    /// <summary>
    /// Keeps the cells of each series that have a value and are in the study area. For Count or Density, the area's
    /// empty cells are added as 0.
    /// </summary>
    private static CellSeries[] SelectStudyCells(SeriesTable input, long[]? studyArea, IReporter reporter)
    {
        var withValues = Array.ConvertAll(input.Series, series => series.WithoutGaps());
        WarnOfLeftOut(CountRows(input.Series) - CountRows(withValues), $"with no {input.Name}", reporter);
        if (studyArea is null)
        {
            return withValues;
        }

        long[] area = Array.ConvertAll(studyArea, input.Order.OrdinalOf);
        Array.Sort(area);
        var inside = Array.ConvertAll(withValues, series =>
            series.Reindex(Array.FindAll(series.Ordinals, IsInside), emptyValue: 0)
        );
        WarnOfLeftOut(CountRows(withValues) - CountRows(inside), "outside the region", reporter);
        if (!input.EmptyIsZero)
        {
            return inside;
        }

        WorkLimit.CheckRowLimit((double)area.Length * inside.Length, "-Region", "a smaller region");
        return Array.ConvertAll(inside, series => series.Reindex(area, emptyValue: 0));

        bool IsInside(long ordinal) => Array.BinarySearch(area, ordinal) >= 0;
    }

    private static NeighborSums[] PrepareSums(RingOrder order, CellSeries[] studied)
    {
        var limit = new WorkLimit(order.Neighborhood);
        var sums = new NeighborSums[studied.Length];
        for (int series = 0; series < sums.Length; series++)
        {
            var cells = CellsByRing.Create(order, studied[series].Ordinals);
            sums[series] = new NeighborSums(cells, Standardize(studied[series].Values), cells);
            sums[series].AddWorkTo(limit);
        }

        return sums;
    }

    /// <summary>Scales values to mean 0 and variance 1. All results are NaN if the values are all equal.</summary>
    [MethodImpl(Hot.Loop)]
    private static double[] Standardize(double[] values)
    {
        // Subtract the first value and scale, so that a large offset loses no digits and no square overflows.
        double scale = 0;
        foreach (double value in values)
        {
            scale = Math.Max(scale, Math.Abs(value - values[0]));
        }

        double[] scores = new double[values.Length];
        double sum = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = (values[i] - values[0]) / scale;
            sum += scores[i];
        }

        double squares = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] -= sum / scores.Length;
            squares += scores[i] * scores[i];
        }

        double deviation = Math.Sqrt(squares / scores.Length);
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] /= deviation;
        }

        return scores;
    }

    /// <summary>
    /// A neighbourhood's sum of standardised values, divided by that sum's standard deviation under random permutation.
    /// NaN if the neighbourhood contains every cell.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static double ZScoreOf(NeighborTotal total, double cells) =>
        total.Count < cells ? total.Sum / Math.Sqrt(total.Count * (cells - total.Count) / (cells - 1)) : double.NaN;

    private static string SpotOf(double score, bool isSignificant)
    {
        if (!isSignificant)
        {
            return "None";
        }

        return score > 0 ? "Hot" : "Cold";
    }

    /// <summary>Returns an integer column for counts that are all integers, and otherwise a double column.</summary>
    private static CellColumn CreateValueColumn(SeriesRows rows, string name, double[] values)
    {
        bool isInteger =
            ResultNames.Counts.ContainsName(name) && Array.TrueForAll(values, value => value == (long)value);
        return isInteger
            ? rows.CreateInt64Column(name, ColumnRole.Value, slot => (long)values[slot])
            : rows.CreateDoubleColumn(name, ColumnRole.Value, values);
    }

    private static long CountRows(CellSeries[] all) => all.Sum(series => (long)series.Ordinals.Length);

    private static void WarnOfLeftOut(long rows, string why, IReporter reporter)
    {
        if (rows > 0)
        {
            reporter.Warn($"Left out {Text.Count(rows, "row")} {why}.");
        }
    }
}
