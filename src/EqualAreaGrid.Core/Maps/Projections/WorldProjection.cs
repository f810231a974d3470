using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>The projection of a map of the whole Earth or sky.</summary>
public enum MapProjection
{
    /// <summary>Equal-area, with straight parallels.</summary>
    Mollweide,

    /// <summary>Equal-area, with less shear at the sides.</summary>
    Hammer,

    /// <summary>Equirectangular: plain latitude and longitude, which exaggerates areas near the poles.</summary>
    LatLon,
}

/// <summary>A view of the whole Earth, or of the whole sky with east on the left.</summary>
internal sealed class WorldProjection(Grid grid, MapProjection kind, bool celestial, double centralMeridian)
    : Projection(grid)
{
    private static readonly Point[] WorldCorners =
    [
        new(-180, -90),
        new(180, -90),
        new(180, 90),
        new(-180, 90),
        new(-180, -90),
    ];

    private readonly CellOutlineBuilder _outlines = new(grid, centralMeridian);

    public override string Name => kind == MapProjection.LatLon ? "latitude and longitude" : kind + " projection";

    public override double Aspect => 0.5;

    public override double CellWidth => Math.Sqrt(Grid.SolidAngleOf(Grid.MeanCellArea) / 8);

    public override List<Point> Frame => ProjectLine(WorldCorners);

    public MapProjection Kind => kind;

    public override EarthBox VisibleBounds => new(centralMeridian - 180, centralMeridian + 180, -90, 90);

    public override double DegreesPerUnit => 180;

    public override Point Center => new(centralMeridian, 0);

    public override IEnumerable<List<Point>> Graticule =>
        [.. Meridians.Select(Meridian), .. InclusiveRange(-60, 60, 30).Select(Parallel)];

    public override IEnumerable<GraticuleLabel> Labels =>
        [.. InclusiveRange(-60, 60, 30).Select(ParallelLabel), .. Meridians.Select(MeridianLabel)];

    /// <summary>The longitudes of the graticule's meridians, relative to the central meridian.</summary>
    private IEnumerable<double> Meridians =>
        InclusiveRange(-540, 540, 30)
            .Select(longitude => longitude - centralMeridian)
            .Where(east => Math.Abs(east) <= 180);

    /// <summary>1 if x increases eastward; −1 on the sky, where east is on the left.</summary>
    private double EastSign => celestial ? -1 : 1;

    public override Point PointOf(Position position)
    {
        var (latitude, longitude) = Grid.Surface.ToLatLon(position);
        double relativeLongitude = Degrees.WrapSigned(longitude - centralMeridian);
        return ProjectRelative(new Point(relativeLongitude, latitude));
    }

    public override long CellAt(Point point)
    {
        // The formulas work with x eastward and y northward, both from −1 to 1.
        double x = EastSign * point.X;
        double y = -2 * point.Y;
        if (IsOffMap(x, y))
        {
            return Grid.Impossible;
        }

        var (longitude, latitude) = kind switch
        {
            MapProjection.Mollweide => Mollweide.Invert(x, y),
            MapProjection.Hammer => Hammer.Invert(x, y),
            _ => new Point(180 * x, 90 * y),
        };
        return Grid.Locate(latitude, longitude + centralMeridian);
    }

    public override Point Project(Point lonLat) => ProjectRelative(lonLat.OffsetEast(-centralMeridian));

    /// <summary>Where parallels are straight, a row has one latitude, and its longitudes are evenly spaced.</summary>
    [MethodImpl(Hot.Loop)]
    public override void LocateScanline(double y, long[] cells, double[] latitudes, double[] longitudes)
    {
        if (kind == MapProjection.Hammer)
        {
            base.LocateScanline(y, cells, latitudes, longitudes);
            return;
        }

        var atUnitX = kind == MapProjection.Mollweide ? Mollweide.Invert(1, -2 * y) : new Point(180, -180 * y);
        double halfWidth = EastSign * atUnitX.X;
        for (int i = 0; i < cells.Length; i++)
        {
            double east = ((2 * i + 1.0) / cells.Length - 1) * halfWidth;
            latitudes[i] = atUnitX.Y;
            longitudes[i] = Math.Abs(east) <= 180 ? east + centralMeridian : double.NaN;
        }

        Grid.Locate(latitudes, longitudes, cells);
    }

    public override IEnumerable<List<Point>> OutlineOf(long cell) =>
        _outlines.Build(cell).Select(ring => Densifier.Densify(ring, ProjectRelative));

    private bool IsOffMap(double x, double y)
    {
        if (kind == MapProjection.LatLon)
        {
            return Math.Abs(x) > 1 || Math.Abs(y) > 1;
        }

        return x * x + y * y >= 1;
    }

    private List<Point> Meridian(double longitude) => ProjectLine(new Point(longitude, -90), new Point(longitude, 90));

    private List<Point> Parallel(double latitude) => ProjectLine(new Point(-180, latitude), new Point(180, latitude));

    private List<Point> ProjectLine(params Point[] corners) => Densifier.Densify(corners, ProjectRelative);

    /// <summary>Puts the label left of the map. Beside an ellipse it shifts poleward, to clear the curve.</summary>
    private GraticuleLabel ParallelLabel(double latitude)
    {
        var leftEnd = ProjectRelative(new Point(-180 * EastSign, latitude));
        double lean = kind == MapProjection.LatLon ? 0 : -latitude / 90;
        return new GraticuleLabel(leftEnd, FormatLatitude(latitude, celestial), Outward: new Point(-1, lean));
    }

    /// <summary>Puts the label below the map, where it hides no data, under the meridian's equator crossing.</summary>
    private GraticuleLabel MeridianLabel(double longitude)
    {
        var onEquator = ProjectRelative(new Point(longitude, 0));
        var belowMap = new Point(onEquator.X, Aspect);
        string text = FormatLongitude(longitude + centralMeridian, celestial);
        return new GraticuleLabel(belowMap, text, Outward: new Point(0, 1));
    }

    /// <summary>Projects to map units a point whose longitude is relative to the central meridian.</summary>
    private Point ProjectRelative(Point lonLat)
    {
        var (x, y) = kind switch
        {
            MapProjection.Mollweide => Mollweide.Project(lonLat.X, lonLat.Y),
            MapProjection.Hammer => Hammer.Project(lonLat.X, lonLat.Y),
            _ => new Point(lonLat.X / 180, lonLat.Y / 90),
        };
        return new Point(EastSign * x, -y / 2);
    }
}
