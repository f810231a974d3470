using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Cuts a cell into patches no larger than a target cell, and each patch into equal shares at the points of a Fibonacci
/// lattice. The shares sum to one, so totals are kept exactly; only their split between neighbours is approximate.
/// </summary>
internal sealed class SampledOverlaps(Grid from, Grid to) : Overlaps
{
    private const int Points = 610;
    private const int Stride = 377;

    /// <summary>
    /// The target's surface on the source's, so that a small cap costs nothing for the cells far from it.
    /// </summary>
    private readonly DiscRegion _target = to.Surface is Cap cap
        ? DiscRegion.Around(
            from,
            Coordinates.LatitudeLongitude,
            cap.Station.Level,
            cap.Station.Angle,
            null,
            cap.ArcOf(cap.Rim)
        )
        : DiscRegion.Around(
            from,
            Coordinates.LatitudeLongitude,
            to.Surface.Pole,
            0,
            null,
            Math.Abs(to.Surface.Pole - to.Surface.Rim)
        );

    public override bool IsExact => false;

    public override void Split(long cell, Action<long, double> add) =>
        Split(
            from.PatchOf(cell),
            Tile.Whole,
            to.SolidAngleOf(to.MeanCellArea) / from.SolidAngleOf(from.AreaOf(cell)),
            add
        );

    private void Split(Func<double, double, Position> patch, Tile tile, double largestShare, Action<long, double> add)
    {
        if (!to.Surface.IsClosed && _target.RelationOf(tile.BoundsOn(patch)) == Relation.Outside)
        {
            return;
        }

        if (tile.Share > 1.001 * largestShare)
        {
            var (first, second) = tile.Halves();
            Split(patch, first, largestShare, add);
            Split(patch, second, largestShare, add);
        }
        else if (tile.Share < largestShare / 16 && SoleTargetOf(patch, tile) is >= 0 and long sole)
        {
            add(sole, tile.Share);
        }
        else
        {
            Sample(patch, tile, add);
        }
    }

    private void Sample(Func<double, double, Position> patch, Tile tile, Action<long, double> add)
    {
        var hits = new Dictionary<long, int>();
        for (int i = 0; i < Points; i++)
        {
            long target = TargetAt(At(patch, tile, (i + 0.5) / Points, (i * Stride % Points + 0.5) / Points));
            hits[target] = hits.GetValueOrDefault(target) + 1;
        }

        foreach (var (target, count) in hits.Where(hit => hit.Key >= 0))
        {
            add(target, tile.Share * count / Points);
        }
    }

    /// <summary>The target that holds all of a much smaller patch's outline, if one does.</summary>
    private long SoleTargetOf(Func<double, double, Position> patch, Tile tile)
    {
        long target = TargetAt(At(patch, tile, 0.5, 0.5));
        for (int i = 0; i < 9 && target >= 0; i++)
        {
            target = TargetAt(At(patch, tile, i / 3 / 2.0, i % 3 / 2.0)) == target ? target : Grid.Outside;
        }

        return target;
    }

    private static Position At(Func<double, double, Position> patch, Tile tile, double u, double v) =>
        patch(tile.U + u * tile.Length, tile.V + v * tile.Breadth);

    private long TargetAt(Position position)
    {
        var (latitude, longitude) = from.Surface.OnEarth(position);
        return to.LocateChecked(Coordinates.LatitudeLongitude, latitude, longitude > 360 ? longitude - 360 : longitude);
    }
}
