using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Moves values to another grid by area of overlap. All cores find the overlaps, and the caller's thread adds them up
/// in the order of the source cells, so threads never change a bit of the result.
/// </summary>
internal static class Spreader
{
    /// <summary>
    /// Gives each target cell that a value reaches. The cells must be ascending and distinct, and no value NaN.
    /// </summary>
    internal static SpreadValues Spread(
        Grid from,
        long[] cells,
        double[] values,
        Grid to,
        RegridMethod method,
        IReporter reporter
    ) => Spread(from, cells, values, to, method, reporter, Relay.Threads);

    internal static SpreadValues Spread(
        Grid from,
        long[] cells,
        double[] values,
        Grid to,
        RegridMethod method,
        IReporter reporter,
        int threads
    )
    {
        var overlaps = Overlaps.Between(from, to);
        var source = new SourceParts(overlaps, cells);
        double expectedTargets = source.TotalArea() / to.SolidAngleOf(to.MeanCellArea);
        Size.RequireFew(
            Math.Min(to.CellCount, expectedTargets),
            "Regridding",
            "Choose a coarser -ToGrid, or fewer cells."
        );

        string way = overlaps.IsExact ? "exactly" : "by subdividing";
        reporter.Explain($"Regridding from {from} to {to} by {method}, {way}.");

        var totals = new TargetTotals(to, method);
        var placed = new PlacedCells();
        var batches = Relay.Run(
            threads,
            newWorker: () => new OverlapBatch(Overlaps.Between(from, to)),
            tryLoad: batch => batch.TryLoad(source),
            work: batch => batch.FindOverlaps()
        );
        foreach (var batch in batches)
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            AddUp(batch, values, totals, placed);
        }

        long cut = cells.Length - placed.WholeCells;
        if (cut > 0)
        {
            reporter.Warn($"{to} does not cover all of {Text.Count(cut, "cell")}; what lies outside it is left out.");
        }

        return totals.Finish();
    }

    [MethodImpl(Hot.Loop)]
    private static void AddUp(OverlapBatch batch, double[] values, TargetTotals totals, PlacedCells placed)
    {
        int next = 0;
        for (int i = 0; i < batch.Parts.Count; i++)
        {
            var part = batch.Parts[i];
            double sharePlaced = 0;
            for (; next < batch.Ends[i]; next++)
            {
                var (target, share) = batch.Found[next];
                totals.Add(target, values[part.Row], part.CellArea, share);
                sharePlaced += share;
            }

            placed.Add(part.Row, sharePlaced);
        }
    }

    /// <summary>
    /// Counts the source cells that lie wholly on the target grid. The parts of a cell come together.
    /// </summary>
    private sealed class PlacedCells
    {
        private int _row = -1;
        private double _share;
        private long _wholeBefore;

        public long WholeCells => _share < 1 - 1e-9 ? _wholeBefore : _wholeBefore + 1;

        [MethodImpl(Hot.Inline)]
        public void Add(int row, double share)
        {
            if (row != _row)
            {
                _wholeBefore = WholeCells;
                _row = row;
                _share = 0;
            }

            _share += share;
        }
    }
}
