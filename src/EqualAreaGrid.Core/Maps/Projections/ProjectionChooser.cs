using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>Chooses a map's projection and extent.</summary>
internal static class ProjectionChooser
{
    /// <summary>The limit on half the longer side of an automatic local view, in radii: about 55° of arc.</summary>
    private const double MaxAutoHalfSize = 0.92;

    /// <summary>
    /// The limit on half the longer side with -Extent Data or -Region, in radii. Beyond it, the view's corners would
    /// leave the sphere.
    /// </summary>
    private const double MaxRequestedHalfSize = 1.35;

    private const double MinAspect = 0.42;
    private const double MaxAspect = 1.15;

    /// <summary>
    /// By default, a polar grid is drawn as its disc. Other grids get a local view of the region or the data if one
    /// fits, and otherwise the world.
    /// </summary>
    public static Projection Choose(Grid grid, MapStyle style, IReadOnlyList<long> cells, EarthLine[] region)
    {
        bool asksForData = style.Extent == MapExtent.Data;
        bool asksForWorld = style.Projection is not null || style.CenterLongitude is not null;
        if (asksForData && (asksForWorld || style.Label))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Projection, -CenterLongitude and -Label are for maps of the whole grid. Leave out -Extent Data."
            );
        }

        bool isPolar = grid.FirstRing == 0;
        bool asksForRegion = region.Length > 0 && style.Extent == MapExtent.Auto && !style.Label;
        if (isPolar && !asksForWorld && !asksForData && !asksForRegion)
        {
            return new PolarProjection(grid, style.Celestial);
        }

        if (!grid.Surface.HasLatLon)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} has no place on Earth, so it takes no -Projection, -CenterLongitude or -Extent Data."
            );
        }

        bool mayFit = style.Extent != MapExtent.World && !asksForWorld && !style.Label;
        var lonLats = asksForRegion ? VerticesOf(region) : CellCentersOf(grid, cells, asksForData);
        var fitted = mayFit ? FitLocalView(grid, [.. lonLats], asksForData || asksForRegion, style.Celestial) : null;
        double defaultMeridian = style.Celestial && grid.Surface.Frame != SkyFrame.Galactic ? 180 : 0;
        double meridian = style.CenterLongitude is { } requested ? Degrees.WrapSigned(requested) : defaultMeridian;
        return (Projection?)fitted
            ?? new WorldProjection(grid, style.Projection ?? MapProjection.Mollweide, style.Celestial, meridian);
    }

    public static double CellWidthInRadians(Grid grid) => Math.Sqrt(grid.SolidAngleOf(grid.MeanCellArea));

    /// <summary>Fits a local view round points. Returns null if there are none, or they are too far apart.</summary>
    private static LocalProjection? FitLocalView(Grid grid, Point[] lonLats, bool keepOutliers, bool celestial)
    {
        double cellWidth = CellWidthInRadians(grid);
        double maxHalfSize = keepOutliers ? MaxRequestedHalfSize : MaxAutoHalfSize;
        if (lonLats.Length == 0)
        {
            return null;
        }

        var lambert = new LambertAzimuthal(MedianCenterOf(lonLats));
        if (!keepOutliers)
        {
            lonLats = RemoveOutliers(lonLats, lambert, cellWidth);
        }

        // Moving the centre rotates the bounding box a little, so centring takes a few iterations.
        for (int iteration = 0; iteration < 3; iteration++)
        {
            var (low, high) = BoundsOf(lonLats, lambert);
            lambert = new LambertAzimuthal(lambert.Invert(low.MidpointTo(high)));
        }

        lambert = SnapToPole(lonLats, lambert);
        var (min, max) = BoundsOf(lonLats, lambert);
        double halfWidth = AddPadding(Math.Max(max.X, -min.X));
        double halfHeight = AddPadding(Math.Max(max.Y, -min.Y));
        if (Math.Max(halfWidth, halfHeight) > maxHalfSize)
        {
            return null;
        }

        halfWidth = Math.Max(halfWidth, halfHeight / MaxAspect);
        double aspect = Math.Max(MinAspect, halfHeight / halfWidth);
        return new LocalProjection(grid, lambert, halfWidth, aspect, celestial);

        double AddPadding(double half) => Math.Max(1.05 * half + cellWidth, 4 * cellWidth);
    }

    /// <summary>Centres on a nearby pole, for the usual polar map with Greenwich straight up or down.</summary>
    private static LambertAzimuthal SnapToPole(Point[] lonLats, LambertAzimuthal lambert)
    {
        var (min, max) = BoundsOf(lonLats, lambert);
        var pole = new Point(0, lambert.Center.Y < 0 ? -90 : 90);
        bool isNear = lambert.Project(pole).DistanceTo(default) < min.DistanceTo(max) / 6;
        return isNear ? new LambertAzimuthal(pole) : lambert;
    }

    private static IEnumerable<Point> VerticesOf(EarthLine[] lines) =>
        lines.SelectMany(line => line.Longitudes.Zip(line.Latitudes, (x, y) => new Point(x, y)));

    /// <summary>Returns the cells' centres; none if their total area is too large for a local view.</summary>
    private static IEnumerable<Point> CellCentersOf(Grid grid, IReadOnlyList<long> cells, bool keepOutliers)
    {
        double maxHalfSize = keepOutliers ? MaxRequestedHalfSize : MaxAutoHalfSize;
        bool areTooMany = cells.Count * Numbers.Square(CellWidthInRadians(grid)) > Numbers.Square(2 * maxHalfSize);
        return areTooMany ? [] : cells.Select(cell => CellCenterOf(grid, cell));
    }

    private static Point CellCenterOf(Grid grid, long cell)
    {
        var (latitude, longitude) = grid.Surface.ToLatLon(grid.ShapeOf(cell).Center);
        return new Point(longitude, latitude);
    }

    /// <summary>
    /// Returns the direction of the median x, y and z of the points' unit vectors. Neither outliers nor the
    /// antimeridian affect it.
    /// </summary>
    private static Point MedianCenterOf(Point[] lonLats)
    {
        Point[] sample = [.. lonLats.Where((_, index) => index % (lonLats.Length / 2000 + 1) == 0)];
        double x = Median(lonLat => Degrees.Cos(lonLat.Y) * Degrees.Cos(lonLat.X));
        double y = Median(lonLat => Degrees.Cos(lonLat.Y) * Degrees.Sin(lonLat.X));
        double z = Median(lonLat => Degrees.Sin(lonLat.Y));
        return new Point(Degrees.Atan2(y, x), Degrees.Atan2(z, Math.Sqrt(x * x + y * y)));

        double Median(Converter<Point, double> coordinate)
        {
            double[] values = Array.ConvertAll(sample, coordinate);
            Array.Sort(values);
            return values[values.Length / 2];
        }
    }

    /// <summary>
    /// An outlier is among the farthest 2% of the points (or up to three, in a small set), and well beyond the rest.
    /// </summary>
    private static Point[] RemoveOutliers(Point[] lonLats, LambertAzimuthal lambert, double cellWidth)
    {
        double[] distances = Array.ConvertAll(lonLats, lonLat => lambert.Project(lonLat).DistanceTo(default));
        double[] sorted = [.. distances];
        Array.Sort(sorted);
        int maxOutliers = Math.Max(lonLats.Length / 50, Math.Min(3, lonLats.Length / 10));
        double limit = 1.6 * sorted[lonLats.Length - 1 - maxOutliers] + 3 * cellWidth;
        return [.. lonLats.Where((_, index) => distances[index] <= limit)];
    }

    private static (Point Min, Point Max) BoundsOf(Point[] lonLats, LambertAzimuthal lambert)
    {
        var min = new Point(2, 2);
        var max = new Point(-2, -2);
        foreach (var lonLat in lonLats)
        {
            var (x, y) = lambert.Project(lonLat);
            min = new Point(Math.Min(min.X, x), Math.Min(min.Y, y));
            max = new Point(Math.Max(max.X, x), Math.Max(max.Y, y));
        }

        return (min, max);
    }
}
