using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Moves values to another grid by area of overlap. All cores find the overlaps, but the caller's thread sums them in
/// the order of the source cells, so threads never change a bit of the result.
/// </summary>
internal static class ConservativeRegridder
{
    internal static RegriddedValues Regrid(
        SourceValues values,
        Grid to,
        RegridMethod method,
        IReporter reporter,
        int? threads = null
    )
    {
        var from = values.Grid;
        var finder = OverlapFinder.Create(from, to);
        var partitioner = new SourcePartitioner(finder, values);
        CheckRowLimit(values, partitioner.TotalArea(), to);

        string way = finder.IsExact ? "exactly" : "by subdividing";
        reporter.Verbose($"Regridding from {from} to {to} by {method}, {way}.");

        var totals = new TargetTotals(to, values.Keys, method);
        var covered = new CoveredCellCounter();
        var batches = OrderedParallel.Run(
            threads ?? OrderedParallel.ThreadCount,
            newWorker: () => new OverlapBatch(OverlapFinder.Create(from, to)),
            tryLoad: batch => batch.TryLoad(partitioner),
            work: batch => batch.FindOverlaps()
        );
        foreach (var batch in batches)
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            Accumulate(batch, values, totals, covered);
        }

        long clippedCells = values.Cells.Length - covered.Count;
        if (clippedCells > 0)
        {
            reporter.Warn(
                $"{to} does not cover all of {Text.Count(clippedCells, "cell")}; what lies outside it is left out."
            );
        }

        return totals.Finish();
    }

    /// <summary>Throws if the result would have too many rows. Twice the input's size is always allowed.</summary>
    private static void CheckRowLimit(SourceValues values, double solidAngle, Grid to)
    {
        values.Keys.RequireNoOverflow(to);
        double expected = solidAngle / to.SolidAngleOf(to.MeanCellArea);
        double possible = (double)to.CellCount * values.Keys.GroupCount;
        int max = (int)Math.Clamp(2L * values.Count, GridLimits.MaxCellsMade, int.MaxValue);
        string fewer = values.Keys.GroupCount > 1 ? "groups" : "cells";
        GridLimits.RequireCellLimit(
            Math.Min(expected, possible),
            "Regridding",
            $"Choose a coarser -ToGrid, or fewer {fewer}.",
            max
        );
    }

    [MethodImpl(Hot.Loop)]
    private static void Accumulate(
        OverlapBatch batch,
        SourceValues values,
        TargetTotals totals,
        CoveredCellCounter covered
    )
    {
        int next = 0;
        for (int i = 0; i < batch.Parts.Count; i++)
        {
            var part = batch.Parts[i];
            double coveredFraction = 0;
            for (; next < batch.Ends[i]; next++)
            {
                var overlap = batch.Overlaps[next];
                values.AddTo(totals, part, overlap);
                coveredFraction += overlap.Fraction;
            }

            covered.Add(part.CellIndex, coveredFraction);
        }
    }

    /// <summary>
    /// Counts the source cells that the target grid covers completely. A cell's parts must be added consecutively.
    /// </summary>
    private sealed class CoveredCellCounter
    {
        private int _cellIndex = -1;
        private double _fraction;
        private long _earlierCount;

        public long Count => _fraction < 1 - 1e-9 ? _earlierCount : _earlierCount + 1;

        [MethodImpl(Hot.Inline)]
        public void Add(int cellIndex, double fraction)
        {
            if (cellIndex != _cellIndex)
            {
                _earlierCount = Count;
                _cellIndex = cellIndex;
                _fraction = 0;
            }

            _fraction += fraction;
        }
    }
}
