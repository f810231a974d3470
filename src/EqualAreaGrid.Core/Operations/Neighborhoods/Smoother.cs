using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Gives each cell the mean of its neighbourhood, weighted by area and by the kernel.</summary>
internal static class Smoother
{
    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to smooth; by default the main column.</param>
    /// <param name="neighborhood">The neighbourhood.</param>
    /// <param name="fill">True to also give a value to empty cells and gaps that have a neighbour with one.</param>
    /// <param name="reporter">Receives warnings.</param>
    public static CellTable Smooth(
        CellTable table,
        string? property,
        Neighborhood neighborhood,
        bool fill,
        IReporter reporter
    )
    {
        var input = new SeriesTable(table, property, neighborhood, [NeighborhoodNames.NeighborCount], reporter);
        var sums = PrepareSums(input, fill, reporter.Cancellation);
        var rows = new SeriesRows(input, Array.ConvertAll(sums, series => series.Targets.Ordinals));
        double[] means = new double[rows.Count];
        long[] counts = new long[rows.Count];
        for (int series = 0; series < sums.Length; series++)
        {
            int start = rows.StartOf(series);
            double[] inputValues = input.Series[series].Values;
            sums[series].Compute(Store, reporter.Cancellation);

            [MethodImpl(Hot.Loop)]
            void Store(int target, NeighborTotal total)
            {
                bool staysGap = !fill && double.IsNaN(inputValues[target]);
                means[start + target] = staysGap ? double.NaN : total.Sum / total.Weight;
                counts[start + target] = total.Count;
            }
        }

        if (rows.Count > 1 && Array.TrueForAll(counts, count => count <= 1))
        {
            reporter.Warn("No cell has a neighbour but itself, so nothing changes. Use a larger -Radius or -Angle.");
        }

        return rows.ToTable(
            rows.CreateDoubleColumn(input.Name, ColumnRole.Value, means),
            rows.CreateInt64Column(NeighborhoodNames.NeighborCount, ColumnRole.Count, slot => counts[slot])
        );
    }

    /// <summary>Prepares the sums for each series and checks every limit, before anything is summed.</summary>
    private static NeighborSums[] PrepareSums(SeriesTable input, bool fill, CancellationToken cancellation)
    {
        var order = input.Order;
        var withValues = Array.ConvertAll(input.Series, series => series.WithoutGaps());
        var occupied = Array.ConvertAll(withValues, series => CellsByRing.Create(order, series.Ordinals));
        if (fill || input.EmptyIsZero)
        {
            WorkLimit.CheckRingLimit(order, occupied);
        }

        var sources = input.EmptyIsZero ? AddRingsInReach(occupied) : occupied;

        // Check the limit for the input cells first: even finding the cells to fill may be too much work.
        var inputSums = CreateSums(series => input.Series[series].Ordinals);
        if (!fill)
        {
            return inputSums;
        }

        List<NeighborhoodUnion> unions = [];
        long filledCount = 0;
        foreach (var cells in occupied)
        {
            unions.Add(new NeighborhoodUnion(cells, filledCount, cancellation));
            filledCount += unions[^1].Count;
        }

        // A filled cell has empty neighbours in rings still farther out.
        sources = input.EmptyIsZero ? AddRingsInReach(sources) : sources;
        return CreateSums(series => unions[series].UnionWith(input.Series[series].Ordinals));

        NeighborSums[] CreateSums(Func<int, long[]> ordinalsOf)
        {
            var limit = new WorkLimit(order.Neighborhood);
            var sums = new NeighborSums[sources.Length];
            for (int series = 0; series < sums.Length; series++)
            {
                var targets = CellsByRing.Create(order, ordinalsOf(series));
                sums[series] = new NeighborSums(sources[series], withValues[series].Values, targets)
                {
                    WeighsByArea = true,
                    EmptyIsZero = input.EmptyIsZero,
                };
                sums[series].AddWorkTo(limit);
            }

            return sums;
        }
    }

    private static CellsByRing[] AddRingsInReach(CellsByRing[] series) =>
        Array.ConvertAll(series, cells => cells.WithRingsInReach());
}
