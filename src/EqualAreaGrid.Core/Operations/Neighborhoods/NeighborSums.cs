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
internal sealed class NeighborSums(RingCells sources, double[] values, RingCells targets)
{
    private const int MostSamples = 128;

    private readonly Reach _reach = sources.Order.Reach;

    public RingCells Targets => targets;

    public bool WeighsByArea { get; init; }

    /// <summary>
    /// True if cells that are not sources count as 0. The sources must then have a slice for every ring in reach: see
    /// <see cref="RingCells.WithRingsInReach"/>.
    /// </summary>
    public bool EmptyIsZero { get; init; }

    /// <summary>Adds the work to a limit, estimating it from evenly spaced targets.</summary>
    public void AddWorkTo(WorkLimit limit)
    {
        var finder = new NeighborFinder(sources);
        int samples = Math.Min(MostSamples, 1 + targets.Places.Length / 16);
        for (int sample = 0; sample < samples && targets.Places.Length > 0; sample++)
        {
            int target = (int)((sample + 0.5) / samples * targets.Places.Length);
            var ring = targets.Parts[targets.FirstPart(part => part.End > target)].Ring;
            finder.MoveTo(ring);
            int runCount = finder.Find(ring.TurnOf(targets.Places[target]));
            double neighbors = finder.Runs.Take(runCount).Sum(VisitedIn);
            limit.Add(cells: (double)targets.Places.Length / samples, finder.PartCount, neighbors);
        }
    }

    /// <summary>Passes each target's index and total to a callback, which may run on any thread.</summary>
    public void Compute(Action<int, NeighborTotal> take, CancellationToken cancellation) =>
        OrderedParallel.ForRanges(
            targets.Places.Length,
            (start, end) => Compute(start, end, take, cancellation),
            cancellation
        );

    /// <summary>The number of cells that summing a run visits. Only a Gaussian has to visit empty cells.</summary>
    private double VisitedIn(Run run) => EmptyIsZero && _reach.IsGaussian ? run.Stretch.Length : run.End - run.Start;

    [MethodImpl(Hot.Loop)]
    private void Compute(int start, int end, Action<int, NeighborTotal> take, CancellationToken cancellation)
    {
        var finder = new NeighborFinder(sources);
        int part = targets.FirstPart(candidate => candidate.End > start);
        for (int target = start; target < end; target++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (target == targets.Parts[part].End)
            {
                part++;
            }

            var ring = targets.Parts[part].Ring;
            finder.MoveTo(ring);
            take(target, TotalAround(finder, ring, targets.Places[target]));
        }
    }

    [MethodImpl(Hot.Loop)]
    private NeighborTotal TotalAround(NeighborFinder finder, Ring home, long place)
    {
        double turn = home.TurnOf(place);
        double sum = 0;
        double weight = 0;
        long count = 0;
        int runCount = finder.Find(turn);
        for (int i = 0; i < runCount; i++)
        {
            var run = finder.Runs[i];
            var ring = sources.Parts[finder.FirstPart + run.Link].Ring;
            long cells = EmptyIsZero ? run.Stretch.Length : run.End - run.Start;
            var (runSum, runWeight) = _reach.IsGaussian
                ? GaussianSum(run, ring, finder.Links[run.Link], turn)
                : (FlatSum(run), cells);
            double area = WeighsByArea ? ring.Area / home.Area : 1;
            sum += area * runSum;
            weight += area * runWeight;
            count += cells;
        }

        return new NeighborTotal(sum, weight, count);
    }

    [MethodImpl(Hot.Inline)]
    private double FlatSum(in Run run)
    {
        double sum = 0;
        for (int source = run.Start; source < run.End; source++)
        {
            sum += values[source];
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    private (double Sum, double Weight) GaussianSum(in Run run, Ring ring, in RingLink link, double turn)
    {
        double sum = 0;
        double weights = 0;
        long next = run.Stretch.Start;
        for (int source = run.Start; source < run.End; source++)
        {
            long place = sources.Places[source];
            double weight = _reach.WeightAt(link, ring.TurnOf(place) - turn);
            sum += weight * values[source];
            weights += weight + WeightOfEmpty(new IndexRange<long>(next, place), ring, link, turn);
            next = place + 1;
        }

        return (sum, weights + WeightOfEmpty(new IndexRange<long>(next, run.Stretch.End), ring, link, turn));
    }

    [MethodImpl(Hot.Inline)]
    private double WeightOfEmpty(IndexRange<long> empty, Ring ring, in RingLink link, double turn)
    {
        double weights = 0;
        for (long place = empty.Start; EmptyIsZero && place < empty.End; place++)
        {
            weights += _reach.WeightAt(link, ring.TurnOf(place) - turn);
        }

        return weights;
    }
}

/// <summary>The totals of one neighbourhood: the weighted sum, the sum of weights, and the number of cells.</summary>
internal readonly record struct NeighborTotal(double Sum, double Weight, long Count);
