using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Interpolates linearly between cell centres: along each of the two nearest rings, then between the rings. A pole has
/// the mean of the ring around it. Cells without a value are skipped, and the weights renormalised. Not thread-safe.
/// </summary>
/// <param name="grid">The grid.</param>
/// <param name="valueOf">The value of a cell; NaN if it has none.</param>
internal sealed class Interpolator(Grid grid, Func<long, double> valueOf)
{
    private const int MaxCachedRings = 1 << 16;

    private readonly Dictionary<int, RingCenters> _centersByRing = [];
    private WeightedSum? _firstRingMean;
    private WeightedSum? _lastRingMean;

    /// <summary>Returns the value at a position in the given cell, or NaN if no surrounding cell has a value.</summary>
    public double Interpolate(Position position, long cell)
    {
        int ring = grid.AnchorOf(cell).Ring;
        var ownRing = CentersOf(ring);
        double outward = (position.Level - ownRing.Level) * grid.Surface.OutwardSign;
        var near = InterpolateAlongRing(ownRing, position.Angle);
        if (outward == 0 || InterpolateNextRing(ring, outward > 0, position.Angle) is not var (farLevel, far))
        {
            return near.Mean;
        }

        double fraction = (position.Level - ownRing.Level) / (farLevel - ownRing.Level);
        return WeightedSum.Lerp(near, far, fraction).Mean;
    }

    /// <summary>
    /// The level and value of the adjacent ring or pole. Null toward an open rim, where the last ring's values apply.
    /// </summary>
    private (double Level, WeightedSum Values)? InterpolateNextRing(int ring, bool isOutward, double angle)
    {
        if (!isOutward && ring == grid.FirstRing)
        {
            _firstRingMean ??= AverageRing(ring);
            return (grid.Surface.Pole, _firstRingMean.Value);
        }

        if (!isOutward || ring < grid.Rings)
        {
            var next = CentersOf(isOutward ? ring + 1 : ring - 1);
            return (next.Level, InterpolateAlongRing(next, angle));
        }

        if (!grid.Surface.IsClosed)
        {
            return null;
        }

        _lastRingMean ??= AverageRing(ring);
        return (grid.Surface.Rim, _lastRingMean.Value);
    }

    private WeightedSum InterpolateAlongRing(RingCenters centers, double angle)
    {
        double columns = (angle - centers.FirstAngle) / 360 * centers.Count;
        long before = (long)Math.Floor(columns);
        long west = grid.CellAt(centers.Ring, Numbers.Modulo(before, centers.Count));
        long east = grid.CellAt(centers.Ring, Numbers.Modulo(before + 1, centers.Count));
        return WeightedSum.Lerp(WeightedSum.Of(valueOf(west)), WeightedSum.Of(valueOf(east)), columns - before);
    }

    private WeightedSum AverageRing(int ring)
    {
        double sum = 0;
        double weight = 0;
        foreach (long cell in grid.CellsOfRing(ring))
        {
            var value = WeightedSum.Of(valueOf(cell));
            sum += value.Sum;
            weight += value.Weight;
        }

        long cells = CentersOf(ring).Count;
        return new WeightedSum(sum / cells, weight / cells);
    }

    private RingCenters CentersOf(int ring)
    {
        if (_centersByRing.TryGetValue(ring, out var cached))
        {
            return cached;
        }

        if (_centersByRing.Count == MaxCachedRings)
        {
            _centersByRing.Clear();
        }

        var first = grid.ShapeOf(grid.CellAt(ring, 0)).Center;
        var centers = new RingCenters(ring, grid.ShapeOfRing(ring).Cells, first.Level, first.Angle);
        _centersByRing.Add(ring, centers);
        return centers;
    }

    /// <summary>The centres of a ring's cells, which are evenly spaced at one level.</summary>
    private sealed record RingCenters(int Ring, long Count, double Level, double FirstAngle);

    /// <summary>A weighted sum and its total weight. A missing value adds to neither.</summary>
    private readonly record struct WeightedSum(double Sum, double Weight)
    {
        public double Mean => Weight > 0 ? Sum / Weight : double.NaN;

        public static WeightedSum Of(double value) => double.IsNaN(value) ? default : new WeightedSum(value, Weight: 1);

        public static WeightedSum Lerp(WeightedSum from, WeightedSum to, double fraction) =>
            new((1 - fraction) * from.Sum + fraction * to.Sum, (1 - fraction) * from.Weight + fraction * to.Weight);
    }
}
