using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Moves values to another grid by area of overlap. All cores find the overlaps, but the caller's thread sums them in
/// the order of the source cells, so threads never change a bit of the result.
/// </summary>
internal static class Spreader
{
    internal static SpreadValues Spread(
        SourceValues values,
        Grid to,
        RegridMethod method,
        IReporter reporter,
        int? threads = null
    )
    {
        var from = values.Grid;
        var overlaps = Overlaps.Between(from, to);
        var source = new SourceParts(overlaps, values);
        RequireFewRows(values, source.TotalArea(), to);

        string way = overlaps.IsExact ? "exactly" : "by subdividing";
        reporter.Verbose($"Regridding from {from} to {to} by {method}, {way}.");

        var totals = new TargetTotals(to, values.Keys, method);
        var placed = new PlacedCells();
        var batches = OrderedParallel.Run(
            threads ?? OrderedParallel.ThreadCount,
            newWorker: () => new OverlapBatch(Overlaps.Between(from, to)),
            tryLoad: batch => batch.TryLoad(source),
            work: batch => batch.FindOverlaps()
        );
        foreach (var batch in batches)
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            AddUp(batch, values, totals, placed);
        }

        long cut = values.Cells.Length - placed.WholeCells;
        if (cut > 0)
        {
            reporter.Warn($"{to} does not cover all of {Text.Count(cut, "cell")}; what lies outside it is left out.");
        }

        return totals.Finish();
    }

    /// <summary>Throws if the result would have too many rows. Twice the input's size is always allowed.</summary>
    private static void RequireFewRows(SourceValues values, double solidAngle, Grid to)
    {
        values.Keys.RequireRoomOn(to);
        double expected = solidAngle / to.SolidAngleOf(to.MeanCellArea);
        double possible = (double)to.CellCount * values.Keys.Groups;
        int max = (int)Math.Clamp(2L * values.Count, Size.MaxCellsMade, int.MaxValue);
        string fewer = values.Keys.Groups > 1 ? "groups" : "cells";
        Size.RequireFew(
            Math.Min(expected, possible),
            "Regridding",
            $"Choose a coarser -ToGrid, or fewer {fewer}.",
            max
        );
    }

    [MethodImpl(Hot.Loop)]
    private static void AddUp(OverlapBatch batch, SourceValues values, TargetTotals totals, PlacedCells placed)
    {
        int next = 0;
        for (int i = 0; i < batch.Parts.Count; i++)
        {
            var part = batch.Parts[i];
            double sharePlaced = 0;
            for (; next < batch.Ends[i]; next++)
            {
                var overlap = batch.Found[next];
                values.AddTo(totals, part, overlap);
                sharePlaced += overlap.Share;
            }

            placed.Add(part.Row, sharePlaced);
        }
    }

    /// <summary>
    /// Counts the source cells that the target grid covers completely. A cell's parts must be added consecutively.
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
