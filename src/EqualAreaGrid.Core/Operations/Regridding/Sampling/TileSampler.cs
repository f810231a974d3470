using System.Runtime.CompilerServices;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Finds the target cell under each point of a pattern laid on a tile. The points' levels are costly to compute and are
/// the same all along a ring, so they are cached.
/// </summary>
internal sealed class TileSampler(Grid from, Grid to)
{
    /// <summary>Enough entries for the tiles of one batch, at 15 kB each.</summary>
    private const int MaxCached = 256;

    private readonly TargetLocator _locator = new(from, to, SamplePattern.Lattice.Count);
    private readonly Dictionary<PointsKey, RingPoints> _cache = [];
    private readonly double[] _angles = new double[SamplePattern.Lattice.Count];
    private readonly long[] _targets = new long[SamplePattern.Lattice.Count];

    /// <summary>
    /// Returns an array that starts with the target cell of each point of the pattern. The next call overwrites it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public long[] FindTargets(SamplePattern pattern, PatchAnchor anchor, CellTile tile)
    {
        var corner = from.ToRingAxes(tile.U, tile.V);
        var points = PointsOf(new PointsKey(pattern, anchor.Ring, corner.Outward, tile.SizeU, tile.SizeV));
        double stepsToCorner = anchor.Steps + corner.Eastward;
        double[] eastward = points.Eastward;
        double[] degreesPerStep = points.DegreesPerStep;
        double[] angles = _angles;
        for (int i = 0; i < eastward.Length; i++)
        {
            angles[i] = anchor.Meridian + (stepsToCorner + eastward[i]) * degreesPerStep[i];
        }

        _locator.Locate(points.Levels, angles, _targets);
        return _targets;
    }

    [MethodImpl(Hot.Loop)]
    private RingPoints PointsOf(PointsKey key)
    {
        if (_cache.TryGetValue(key, out var cached))
        {
            return cached;
        }

        if (_cache.Count == MaxCached)
        {
            _cache.Clear();
        }

        var lineAt = from.PatchLinesOf(key.Ring);
        var points = new RingPoints(key.Pattern.Count);
        for (int i = 0; i < key.Pattern.Count; i++)
        {
            var (u, v) = key.Pattern.Points[i];
            var (outward, eastward) = from.ToRingAxes(u * key.Length, v * key.Breadth);
            var line = lineAt(key.Outward + outward);
            points.Levels[i] = _locator.ConvertLevel(line.Level);
            points.Eastward[i] = eastward;
            points.DegreesPerStep[i] = line.DegreesPerStep;
        }

        _cache.Add(key, points);
        return points;
    }

    /// <summary>Everything that the levels of a tile's points depend on.</summary>
    private readonly record struct PointsKey(
        SamplePattern Pattern,
        int Ring,
        double Outward,
        double Length,
        double Breadth
    );

    /// <summary>A pattern's points, in a form that serves every cell of a ring.</summary>
    private sealed class RingPoints(int count)
    {
        public double[] Levels { get; } = new double[count];

        /// <summary>Each point's offset from the tile's corner, in the steps of <see cref="PatchAnchor"/>.</summary>
        public double[] Eastward { get; } = new double[count];

        public double[] DegreesPerStep { get; } = new double[count];
    }
}
