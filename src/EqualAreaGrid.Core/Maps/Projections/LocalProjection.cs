using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>A rectangular view of part of the Earth or sky, in a Lambert azimuthal projection with north up.</summary>
/// <param name="grid">A grid on the Earth or the sky.</param>
/// <param name="lambert">The projection.</param>
/// <param name="halfWidth">Half the view's width, in radii of the sphere.</param>
/// <param name="aspect">Height over width.</param>
/// <param name="celestial">Whether east is on the left.</param>
internal sealed class LocalProjection(Grid grid, Lambert lambert, double halfWidth, double aspect, bool celestial)
    : Projection(grid)
{
    public double HalfWidth => halfWidth;

    /// <summary>A view of the whole hemisphere that has the same centre.</summary>
    public LocalProjection Hemisphere => new(Grid, lambert, Math.Sqrt(2), aspect: 1, celestial);

    public override string Name => "Lambert equal-area projection";

    public override double Aspect => aspect;

    public override double CellWidth { get; } = View.CellRadiansOf(grid) / halfWidth;

    public override List<Point> Frame => Shape.Box(new Point(-1, -aspect), 2, 2 * aspect);

    public override EarthBox Window =>
        Lambert.BoxRound(Center, Lambert.ArcOf(halfWidth * Math.Sqrt(1 + aspect * aspect)));

    public override double DegreesPerUnit => halfWidth * Degrees.PerRadian;

    public override Point Center => lambert.Center;

    public override IEnumerable<List<Point>> Graticule => Lines.Lines;

    public override IEnumerable<MapLabel> Labels => Lines.Labels;

    private LocalGraticule Lines => field ??= new LocalGraticule(this, celestial);

    private double Eastward => celestial ? -1 : 1;

    public override Point PointOf(Position position)
    {
        var (latitude, longitude) = Grid.Surface.OnEarth(position);
        return Project(new Point(longitude, latitude));
    }

    public override Point Project(Point place)
    {
        var (x, y) = lambert.Project(place);
        return new Point(Eastward * x / halfWidth, -y / halfWidth);
    }

    /// <summary>Returns the longitude and latitude of a point in map units.</summary>
    public Point PlaceAt(Point point) =>
        lambert.Invert(new Point(Eastward * point.X * halfWidth, -point.Y * halfWidth));

    [MethodImpl(Hot.Loop)]
    public override long CellAt(Point point)
    {
        var (longitude, latitude) = PlaceAt(point);
        return Grid.Locate(latitude, Degrees.WrapSigned(longitude));
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell)
    {
        var patch = Grid.PatchOf(cell);
        return [Tracer.Trace(EarthOutline.UnitSquare, corner => PointOf(patch(corner.X, corner.Y)))];
    }

    public bool Holds(Point point, double margin = 0) =>
        Math.Abs(point.X) <= 1 + margin && Math.Abs(point.Y) <= aspect + margin;

    public bool Shows(long cell) => Holds(CenterOf(cell), CellWidth / 2);
}
