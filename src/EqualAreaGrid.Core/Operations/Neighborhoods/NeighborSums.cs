using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// Sums the values in the neighbourhood of each target cell. Each sum is computed separately and in a fixed order, so
/// neither a huge value elsewhere nor the number of threads changes a bit of it.
/// </summary>
/// <param name="sources">The cells that have values.</param>
/// <param name="values">The value of each source cell.</param>
/// <param name="targets">The cells whose neighbourhoods are summed.</param>
internal sealed class NeighborSums(CellsByRing sources, double[] values, CellsByRing targets)
{
    private const int MaxSamples = 128;

    private readonly Neighborhood _neighborhood = sources.Order.Neighborhood;

    public CellsByRing Targets => targets;

    public bool WeighsByArea { get; init; }

    /// <summary>
    /// True if cells that are not sources count as 0. The sources must then have a slice for every ring in reach: see
    /// <see cref="CellsByRing.WithRingsInReach"/>.
    /// </summary>
    public bool EmptyIsZero { get; init; }

    /// <summary>Adds the work to a limit, estimating it from evenly spaced targets.</summary>
    public void AddWorkTo(WorkLimit limit)
    {
        var finder = new NeighborFinder(sources);
        int samples = Math.Min(MaxSamples, 1 + targets.Ordinals.Length / 16);
        for (int sample = 0; sample < samples && targets.Ordinals.Length > 0; sample++)
        {
            int target = (int)((sample + 0.5) / samples * targets.Ordinals.Length);
            var ring = targets.Slices[targets.FindFirstSlice(slice => slice.End > target)].Ring;
            finder.MoveTo(ring);
            int runCount = finder.FindRuns(ring.TurnOf(targets.Ordinals[target]));
            double neighbors = finder.Runs.Take(runCount).Sum(CountVisits);
            limit.Add(cells: (double)targets.Ordinals.Length / samples, finder.SliceCount, neighbors);
        }
    }

    /// <summary>Passes each target's index and total to a callback, which may run on any thread.</summary>
    public void Compute(Action<int, NeighborTotal> consume, CancellationToken cancellation) =>
        OrderedParallel.ForRanges(
            targets.Ordinals.Length,
            (start, end) => Compute(start, end, consume, cancellation),
            cancellation
        );

    /// <summary>The number of cells that summing a run visits. Only a Gaussian has to visit empty cells.</summary>
    private double CountVisits(NeighborRun run) =>
        EmptyIsZero && _neighborhood.IsGaussian ? run.Ordinals.Length : run.End - run.Start;

    [MethodImpl(Hot.Loop)]
    private void Compute(int start, int end, Action<int, NeighborTotal> consume, CancellationToken cancellation)
    {
        var finder = new NeighborFinder(sources);
        int slice = targets.FindFirstSlice(candidate => candidate.End > start);
        for (int target = start; target < end; target++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (target == targets.Slices[slice].End)
            {
                slice++;
            }

            var ring = targets.Slices[slice].Ring;
            finder.MoveTo(ring);
            consume(target, SumAround(finder, ring, targets.Ordinals[target]));
        }
    }

    [MethodImpl(Hot.Loop)]
    private NeighborTotal SumAround(NeighborFinder finder, RingLayout targetRing, long ordinal)
    {
        double turn = targetRing.TurnOf(ordinal);
        double sum = 0;
        double weight = 0;
        long count = 0;
        int runCount = finder.FindRuns(turn);
        for (int i = 0; i < runCount; i++)
        {
            var run = finder.Runs[i];
            var ring = sources.Slices[finder.FirstSlice + run.LinkIndex].Ring;
            long cells = EmptyIsZero ? run.Ordinals.Length : run.End - run.Start;
            var (runSum, runWeight) = _neighborhood.IsGaussian
                ? GaussianSum(run, ring, finder.Links[run.LinkIndex], turn)
                : (FlatSum(run), cells);
            double area = WeighsByArea ? ring.CellArea / targetRing.CellArea : 1;
            sum += area * runSum;
            weight += area * runWeight;
            count += cells;
        }

        return new NeighborTotal(sum, weight, count);
    }

    [MethodImpl(Hot.Inline)]
    private double FlatSum(in NeighborRun run)
    {
        double sum = 0;
        for (int source = run.Start; source < run.End; source++)
        {
            sum += values[source];
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    private (double Sum, double Weight) GaussianSum(in NeighborRun run, RingLayout ring, in RingLink link, double turn)
    {
        double sum = 0;
        double weights = 0;
        long next = run.Ordinals.Start;
        for (int source = run.Start; source < run.End; source++)
        {
            long ordinal = sources.Ordinals[source];
            double weight = _neighborhood.WeightAt(link, ring.TurnOf(ordinal) - turn);
            sum += weight * values[source];
            weights += weight + WeightOfEmpty(new IndexRange<long>(next, ordinal), ring, link, turn);
            next = ordinal + 1;
        }

        return (sum, weights + WeightOfEmpty(new IndexRange<long>(next, run.Ordinals.End), ring, link, turn));
    }

    [MethodImpl(Hot.Inline)]
    private double WeightOfEmpty(IndexRange<long> empty, RingLayout ring, in RingLink link, double turn)
    {
        double weights = 0;
        for (long ordinal = empty.Start; EmptyIsZero && ordinal < empty.End; ordinal++)
        {
            weights += _neighborhood.WeightAt(link, ring.TurnOf(ordinal) - turn);
        }

        return weights;
    }
}

/// <summary>The totals of one neighbourhood: the weighted sum, the sum of weights, and the number of cells.</summary>
internal readonly record struct NeighborTotal(double Sum, double Weight, long Count);
