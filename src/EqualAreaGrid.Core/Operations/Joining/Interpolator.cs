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
    private const int MostRemembered = 1 << 16;

    private readonly Dictionary<int, Centres> _centres = [];
    private Blend? _firstRing;
    private Blend? _lastRing;

    /// <summary>Returns the value at a position in the given cell, or NaN if no surrounding cell has a value.</summary>
    public double At(Position position, long cell)
    {
        int ring = grid.AnchorOf(cell).Ring;
        var own = CentresOf(ring);
        double outward = (position.Level - own.Level) * grid.Surface.Outward;
        var near = Along(own, position.Angle);
        if (outward == 0 || Beside(ring, outward > 0, position.Angle) is not var (farLevel, far))
        {
            return near.Mean;
        }

        double share = (position.Level - own.Level) / (farLevel - own.Level);
        return Blend.Between(near, far, share).Mean;
    }

    /// <summary>
    /// The level and value of the adjacent ring or pole. Null toward an open rim, where the last ring's values apply.
    /// </summary>
    private (double Level, Blend Values)? Beside(int ring, bool isOutward, double angle)
    {
        if (!isOutward && ring == grid.FirstRing)
        {
            _firstRing ??= Round(ring);
            return (grid.Surface.Pole, _firstRing.Value);
        }

        if (!isOutward || ring < grid.Rings)
        {
            var next = CentresOf(isOutward ? ring + 1 : ring - 1);
            return (next.Level, Along(next, angle));
        }

        if (!grid.Surface.IsClosed)
        {
            return null;
        }

        _lastRing ??= Round(ring);
        return (grid.Surface.Rim, _lastRing.Value);
    }

    private Blend Along(Centres centres, double angle)
    {
        double columns = (angle - centres.FirstAngle) / 360 * centres.Count;
        long before = (long)Math.Floor(columns);
        long west = grid.CellAt(centres.Ring, Numbers.Modulo(before, centres.Count));
        long east = grid.CellAt(centres.Ring, Numbers.Modulo(before + 1, centres.Count));
        return Blend.Between(Blend.Of(valueOf(west)), Blend.Of(valueOf(east)), columns - before);
    }

    private Blend Round(int ring)
    {
        double sum = 0;
        double weight = 0;
        foreach (long cell in grid.CellsOfRing(ring))
        {
            var one = Blend.Of(valueOf(cell));
            sum += one.Sum;
            weight += one.Weight;
        }

        long cells = CentresOf(ring).Count;
        return new Blend(sum / cells, weight / cells);
    }

    private Centres CentresOf(int ring)
    {
        if (_centres.TryGetValue(ring, out var known))
        {
            return known;
        }

        if (_centres.Count == MostRemembered)
        {
            _centres.Clear();
        }

        var first = grid.ShapeOf(grid.CellAt(ring, 0)).Center;
        var centres = new Centres(ring, grid.ShapeOfRing(ring).Cells, first.Level, first.Angle);
        _centres.Add(ring, centres);
        return centres;
    }

    /// <summary>The centres of a ring's cells, which are evenly spaced at one level.</summary>
    private sealed record Centres(int Ring, long Count, double Level, double FirstAngle);

    /// <summary>A weighted sum and its total weight. A missing value adds to neither.</summary>
    private readonly record struct Blend(double Sum, double Weight)
    {
        public double Mean => Weight > 0 ? Sum / Weight : double.NaN;

        public static Blend Of(double value) => double.IsNaN(value) ? default : new Blend(value, Weight: 1);

        public static Blend Between(Blend from, Blend to, double share) =>
            new((1 - share) * from.Sum + share * to.Sum, (1 - share) * from.Weight + share * to.Weight);
    }
}
