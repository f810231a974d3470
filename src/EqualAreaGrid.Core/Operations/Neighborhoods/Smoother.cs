using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Gives each cell the mean of its neighbourhood, weighted by area and by the kernel.</summary>
internal static class Smoother
{
    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to smooth; by default the main column.</param>
    /// <param name="reach">The neighbourhood.</param>
    /// <param name="fill">True to also give a value to empty cells and gaps that have a neighbour with one.</param>
    /// <param name="reporter">Receives warnings.</param>
    public static CellTable Smooth(CellTable table, string? property, Reach reach, bool fill, IReporter reporter)
    {
        var input = new SeriesTable(table, property, reach, [NeighborhoodNames.NeighborCount]);
        var sums = Plan(input, fill, reporter.Cancellation);
        var rows = new SeriesRows(input, Array.ConvertAll(sums, series => series.Targets.Places));
        double[] means = new double[rows.Count];
        long[] counts = new long[rows.Count];
        for (int series = 0; series < sums.Length; series++)
        {
            int start = rows.StartOf(series);
            double[] given = input.Series[series].Values;
            sums[series].Compute(Take, reporter.Cancellation);

            [MethodImpl(Hot.Loop)]
            void Take(int target, NeighborTotal total)
            {
                bool staysGap = !fill && double.IsNaN(given[target]);
                means[start + target] = staysGap ? double.NaN : total.Sum / total.Weight;
                counts[start + target] = total.Count;
            }
        }

        if (rows.Count > 1 && Array.TrueForAll(counts, count => count <= 1))
        {
            reporter.Warn("No cell has a neighbour but itself, so nothing changes. Use a larger -Radius or -Angle.");
        }

        return rows.Table(
            rows.Reals(input.Name, ColumnRole.Value, means),
            rows.Wholes(NeighborhoodNames.NeighborCount, ColumnRole.Count, slot => counts[slot])
        );
    }

    /// <summary>Prepares the sums for each series and checks every limit, before anything is summed.</summary>
    private static NeighborSums[] Plan(SeriesTable input, bool fill, CancellationToken cancellation)
    {
        var order = input.Order;
        var valued = Array.ConvertAll(input.Series, series => series.WithoutGaps());
        var occupied = Array.ConvertAll(valued, series => RingCells.Of(order, series.Places));
        if (fill || input.EmptyIsZero)
        {
            WorkLimit.RequireFewRings(order, occupied);
        }

        var sources = input.EmptyIsZero ? Widened(occupied) : occupied;

        // Check the limit for the input cells first: even finding the cells to fill may be too much work.
        var ofGiven = SumsAround(series => input.Series[series].Places);
        if (!fill)
        {
            return ofGiven;
        }

        List<Surroundings> surroundings = [];
        long made = 0;
        foreach (var cells in occupied)
        {
            surroundings.Add(new Surroundings(cells, made, cancellation));
            made += surroundings[^1].Count;
        }

        // A filled cell has empty neighbours in rings still farther out.
        sources = input.EmptyIsZero ? Widened(sources) : sources;
        return SumsAround(series => surroundings[series].PlacesWith(input.Series[series].Places));

        NeighborSums[] SumsAround(Func<int, long[]> placesOf)
        {
            var limit = new WorkLimit(order.Reach);
            var sums = new NeighborSums[sources.Length];
            for (int series = 0; series < sums.Length; series++)
            {
                var targets = RingCells.Of(order, placesOf(series));
                sums[series] = new NeighborSums(sources[series], valued[series].Values, targets)
                {
                    WeighsByArea = true,
                    EmptyIsZero = input.EmptyIsZero,
                };
                sums[series].AddWorkTo(limit);
            }

            return sums;
        }
    }

    private static RingCells[] Widened(RingCells[] series) =>
        Array.ConvertAll(series, cells => cells.WithRingsInReach());
}
