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
internal sealed class LocalProjection(
    Grid grid,
    LambertAzimuthal lambert,
    double halfWidth,
    double aspect,
    bool celestial
) : Projection(grid)
{
    public double HalfWidth => halfWidth;

    /// <summary>A view of the whole hemisphere that has the same centre.</summary>
    public LocalProjection Hemisphere => new(Grid, lambert, Math.Sqrt(2), aspect: 1, celestial);

    public override string Name => "Lambert equal-area projection";

    public override double Aspect => aspect;

    public override double CellWidth { get; } = ProjectionChooser.CellWidthInRadians(grid) / halfWidth;

    public override List<Point> Frame => PathElement.Rectangle(new Point(-1, -aspect), 2, 2 * aspect);

    public override EarthBox VisibleBounds =>
        LambertAzimuthal.BoundsAround(Center, LambertAzimuthal.ArcOf(halfWidth * Math.Sqrt(1 + aspect * aspect)));

    public override double DegreesPerUnit => halfWidth * Degrees.PerRadian;

    public override Point Center => lambert.Center;

    public override IEnumerable<List<Point>> Graticule => CachedGraticule.Lines;

    public override IEnumerable<GraticuleLabel> Labels => CachedGraticule.Labels;

    private LocalGraticule CachedGraticule => field ??= new LocalGraticule(this, celestial);

    private double EastSign => celestial ? -1 : 1;

    public override Point PointOf(Position position)
    {
        var (latitude, longitude) = Grid.Surface.ToLatLon(position);
        return Project(new Point(longitude, latitude));
    }

    public override Point Project(Point lonLat)
    {
        var (x, y) = lambert.Project(lonLat);
        return new Point(EastSign * x / halfWidth, -y / halfWidth);
    }

    /// <summary>Returns the longitude and latitude of a point in map units.</summary>
    public Point Invert(Point point) => lambert.Invert(new Point(EastSign * point.X * halfWidth, -point.Y * halfWidth));

    [MethodImpl(Hot.Loop)]
    public override long CellAt(Point point)
    {
        var (longitude, latitude) = Invert(point);
        return Grid.Locate(latitude, Degrees.WrapSigned(longitude));
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell)
    {
        var patch = Grid.PatchOf(cell);
        return [Densifier.Densify(CellOutlineBuilder.UnitSquare, corner => PointOf(patch(corner.X, corner.Y)))];
    }

    public bool Contains(Point point, double margin = 0) =>
        Math.Abs(point.X) <= 1 + margin && Math.Abs(point.Y) <= aspect + margin;

    public bool IsCellVisible(long cell) => Contains(CenterOf(cell), CellWidth / 2);
}
