using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Computes Gi* of Ord and Getis (1995), with a weight of 1 for a cell and each of its neighbours.</summary>
internal static class HotSpots
{
    public const double UsualAlpha = 0.05;

    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to test; by default the main column.</param>
    /// <param name="reach">The distance band.</param>
    /// <param name="alpha">The significance level: the highest adjusted p-value of a spot.</param>
    /// <param name="studyArea">The cells of a region, in order; null to use the table's cells.</param>
    /// <param name="reporter">Receives warnings.</param>
    public static CellTable Find(
        CellTable table,
        string? property,
        Reach reach,
        double alpha,
        long[]? studyArea,
        IReporter reporter
    )
    {
        RequireAlpha(alpha);
        var input = new SeriesTable(table, property, reach, NeighborhoodNames.HotSpotColumns);
        var studied = Studied(input, studyArea, reporter);
        var sums = Plan(input.Order, studied);
        var rows = new SeriesRows(input, Array.ConvertAll(studied, series => series.Places));
        double[] values = new double[rows.Count];
        double[] scores = new double[rows.Count];
        double[] chances = new double[rows.Count];
        double[] adjusted = new double[rows.Count];
        var doubts = new HotSpotDoubts(input);
        for (int series = 0; series < sums.Length; series++)
        {
            int start = rows.StartOf(series);
            int cells = studied[series].Values.Length;
            long[] neighbors = new long[cells];
            studied[series].Values.CopyTo(values, start);
            sums[series].Compute(Take, reporter.Cancellation);
            Significance.Adjust(chances, start, cells, adjusted);
            doubts.Add(studied[series].Values, neighbors, new ArraySegment<double>(adjusted, start, cells), alpha);

            [MethodImpl(Hot.Loop)]
            void Take(int target, NeighborTotal total)
            {
                scores[start + target] = ScoreOf(total, cells);
                chances[start + target] = Significance.TwoSided(scores[start + target]);
                neighbors[target] = total.Count;
            }
        }

        doubts.Report(reporter);
        return rows.Table(
            ValueColumn(rows, input.Name, values),
            rows.Reals(NeighborhoodNames.ZScore, ColumnRole.Statistic, scores),
            rows.Reals(NeighborhoodNames.PValue, ColumnRole.Statistic, chances),
            rows.Reals(NeighborhoodNames.AdjustedPValue, ColumnRole.Statistic, adjusted),
            rows.Objects(NeighborhoodNames.Spot, ColumnRole.Statistic, slot =>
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
    private static Series[] Studied(SeriesTable input, long[]? studyArea, IReporter reporter)
    {
        var valued = Array.ConvertAll(input.Series, series => series.WithoutGaps());
        WarnOfLeftOut(RowsIn(input.Series) - RowsIn(valued), $"with no {input.Name}", reporter);
        if (studyArea is null)
        {
            return valued;
        }

        long[] area = Array.ConvertAll(studyArea, input.Order.PlaceOf);
        Array.Sort(area);
        var inside = Array.ConvertAll(valued, series => series.On(Array.FindAll(series.Places, IsInside), empty: 0));
        WarnOfLeftOut(RowsIn(valued) - RowsIn(inside), "outside the region", reporter);
        if (!input.EmptyIsZero)
        {
            return inside;
        }

        WorkLimit.RequireFewCells((double)area.Length * inside.Length, "-Region", "a smaller region");
        return Array.ConvertAll(inside, series => series.On(area, empty: 0));

        bool IsInside(long place) => Array.BinarySearch(area, place) >= 0;
    }

    private static NeighborSums[] Plan(RingOrder order, Series[] studied)
    {
        var limit = new WorkLimit(order.Reach);
        var sums = new NeighborSums[studied.Length];
        for (int series = 0; series < sums.Length; series++)
        {
            var cells = RingCells.Of(order, studied[series].Places);
            sums[series] = new NeighborSums(cells, Standardized(studied[series].Values), cells);
            sums[series].AddWorkTo(limit);
        }

        return sums;
    }

    /// <summary>Scales values to mean 0 and variance 1. All results are NaN if the values are all equal.</summary>
    [MethodImpl(Hot.Loop)]
    private static double[] Standardized(double[] values)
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
    private static double ScoreOf(NeighborTotal total, double cells) =>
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
    private static CellColumn ValueColumn(SeriesRows rows, string name, double[] values)
    {
        bool isWhole = ResultNames.Counts.ContainsName(name) && Array.TrueForAll(values, value => value == (long)value);
        return isWhole
            ? rows.Wholes(name, ColumnRole.Value, slot => (long)values[slot])
            : rows.Reals(name, ColumnRole.Value, values);
    }

    private static long RowsIn(Series[] all) => all.Sum(series => (long)series.Places.Length);

    private static void WarnOfLeftOut(long rows, string why, IReporter reporter)
    {
        if (rows > 0)
        {
            reporter.Warn($"Left out {Text.Count(rows, "row")} {why}.");
        }
    }
}
