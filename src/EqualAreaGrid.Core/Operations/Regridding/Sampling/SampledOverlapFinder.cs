using System.Runtime.CompilerServices;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Estimates overlaps by sampling. A source cell is cut into tiles no larger than a target cell, and each tile's area
/// is divided equally among the points of a Fibonacci lattice. The fractions sum to 1, so totals are conserved exactly;
/// only their split between neighbouring target cells is approximate.
/// </summary>
internal sealed class SampledOverlapFinder(Grid from, Grid to) : OverlapFinder(from, to)
{
    /// <summary>A tile below this fraction of a target cell's area probably lies in a single target cell.</summary>
    private const double SmallTileFraction = 1.0 / 16;

    private readonly TileSampler _sampler = new(from, to);
    private readonly HitCounter _hits = new();
    private readonly double _targetArea = to.SolidAngleOf(to.MeanCellArea);

    /// <summary>
    /// The target's surface as a region of the source grid, so that source cells far from a small cap are skipped.
    /// </summary>
    private readonly DiscRegion _targetSurface = SurfaceAsRegion(from, to.Surface);

    private int _lastRing = -1;
    private RegionRelation _relationOfLastRing;

    public override bool IsExact => false;

    public override bool MayReachTarget(SourcePart part) =>
        RelationOf(part, part.Tile, RelationOfRing(part.Anchor.Ring)) != RegionRelation.Outside;

    [MethodImpl(Hot.Loop)]
    public override void FindOverlaps(SourcePart part, List<Overlap> found) =>
        Split(part, part.Tile, RelationOfRing(part.Anchor.Ring), found);

    private static DiscRegion SurfaceAsRegion(Grid grid, Surface surface)
    {
        const Coordinates OnEarth = Coordinates.LatitudeLongitude;
        if (surface is Cap cap)
        {
            var (latitude, longitude) = cap.Station;
            return DiscRegion.Around(grid, OnEarth, latitude, longitude, length: null, arc: cap.ArcOf(cap.Rim));
        }

        return DiscRegion.Around(
            grid,
            OnEarth,
            surface.Pole,
            0,
            length: null,
            arc: Math.Abs(surface.Pole - surface.Rim)
        );
    }

    [MethodImpl(Hot.Loop)]
    private void Split(in SourcePart part, CellTile tile, RegionRelation enclosing, List<Overlap> found)
    {
        var relation = RelationOf(part, tile, enclosing);
        if (relation == RegionRelation.Outside)
        {
            return;
        }

        double targetCellFraction = _targetArea / part.CellArea;
        if (tile.AreaFraction > 1.001 * targetCellFraction)
        {
            var (first, second) = tile.Bisect();
            Split(part, first, relation, found);
            Split(part, second, relation, found);
            return;
        }

        bool isSmall = tile.AreaFraction < SmallTileFraction * targetCellFraction;
        long soleTarget = isSmall ? FindSoleTarget(part.Anchor, tile) : Grid.Outside;
        if (soleTarget >= 0)
        {
            found.Add(new Overlap(soleTarget, tile.AreaFraction));
            return;
        }

        long[] targets = _sampler.FindTargets(SamplePattern.Lattice, part.Anchor, tile);
        _hits.Distribute(targets, tile.AreaFraction, found);
    }

    /// <summary>The target cell that contains all of a tile's outline points; negative if there is none.</summary>
    [MethodImpl(Hot.Loop)]
    private long FindSoleTarget(PatchAnchor anchor, CellTile tile)
    {
        var pattern = SamplePattern.Outline;
        long[] targets = _sampler.FindTargets(pattern, anchor, tile);
        for (int i = 1; i < pattern.Count; i++)
        {
            if (targets[i] != targets[0])
            {
                return Grid.Outside;
            }
        }

        return targets[0];
    }

    /// <summary>A tile's relation to the target's surface, given the relation of an area that encloses it.</summary>
    [MethodImpl(Hot.Inline)]
    private RegionRelation RelationOf(in SourcePart part, CellTile tile, RegionRelation enclosing)
    {
        if (enclosing != RegionRelation.Partial)
        {
            return enclosing;
        }

        return _targetSurface.RelationOf(tile.BoundsOn(From.PatchOf(part.Cell)));
    }

    [MethodImpl(Hot.Loop)]
    private RegionRelation RelationOfRing(int ring)
    {
        if (To.Surface.IsClosed)
        {
            return RegionRelation.Inside;
        }

        if (ring != _lastRing)
        {
            var shape = From.ShapeOfRing(ring);
            _relationOfLastRing = _targetSurface.RelationOf(Sector.FromLevels(shape.Inner, shape.Outer, 0, 360));
            _lastRing = ring;
        }

        return _relationOfLastRing;
    }
}
