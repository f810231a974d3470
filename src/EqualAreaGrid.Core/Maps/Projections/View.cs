using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Maps;

/// <summary>Chooses a map's projection and extent.</summary>
internal static class View
{
    /// <summary>The limit on half the longer side of an automatic local view, in radii: about 55° of arc.</summary>
    private const double LargestUnasked = 0.92;

    /// <summary>
    /// The limit on half the longer side with -Extent Data or -Region, in radii. Beyond it, the view's corners would
    /// leave the sphere.
    /// </summary>
    private const double LargestAsked = 1.35;

    private const double FlattestAspect = 0.42;
    private const double TallestAspect = 1.15;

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

        if (!grid.Surface.IsOnEarth)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} has no place on Earth, so it takes no -Projection, -CenterLongitude or -Extent Data."
            );
        }

        bool mayFit = style.Extent != MapExtent.World && !asksForWorld && !style.Label;
        var places = asksForRegion ? PlacesOn(region) : PlacesOf(grid, cells, asksForData);
        var fitted = mayFit ? Fit(grid, [.. places], asksForData || asksForRegion, style.Celestial) : null;
        double usualMeridian = style.Celestial && grid.Surface.Frame != SkyFrame.Galactic ? 180 : 0;
        double meridian = style.CenterLongitude is { } chosen ? Degrees.WrapSigned(chosen) : usualMeridian;
        return (Projection?)fitted
            ?? new WorldProjection(grid, style.Projection ?? MapProjection.Mollweide, style.Celestial, meridian);
    }

    public static double CellRadiansOf(Grid grid) => Math.Sqrt(grid.SolidAngleOf(grid.MeanCellArea));

    /// <summary>Fits a local view round points. Returns null if there are none, or they are too far apart.</summary>
    private static LocalProjection? Fit(Grid grid, Point[] places, bool keepsStrays, bool celestial)
    {
        double cell = CellRadiansOf(grid);
        double largest = keepsStrays ? LargestAsked : LargestUnasked;
        if (places.Length == 0)
        {
            return null;
        }

        var lambert = new Lambert(MiddleOf(places));
        if (!keepsStrays)
        {
            places = WithoutStrays(places, lambert, cell);
        }

        // Moving the centre rotates the bounding box a little, so centring takes a few iterations.
        for (int round = 0; round < 3; round++)
        {
            var (low, high) = BoundsOf(places, lambert);
            lambert = new Lambert(lambert.Invert(low.HalfwayTo(high)));
        }

        lambert = AtPoleIfNear(places, lambert);
        var (min, max) = BoundsOf(places, lambert);
        double halfWidth = Padded(Math.Max(max.X, -min.X));
        double halfHeight = Padded(Math.Max(max.Y, -min.Y));
        if (Math.Max(halfWidth, halfHeight) > largest)
        {
            return null;
        }

        halfWidth = Math.Max(halfWidth, halfHeight / TallestAspect);
        double aspect = Math.Max(FlattestAspect, halfHeight / halfWidth);
        return new LocalProjection(grid, lambert, halfWidth, aspect, celestial);

        double Padded(double half) => Math.Max(1.05 * half + cell, 4 * cell);
    }

    /// <summary>Centres on a nearby pole, for the usual polar map with Greenwich straight up or down.</summary>
    private static Lambert AtPoleIfNear(Point[] places, Lambert lambert)
    {
        var (min, max) = BoundsOf(places, lambert);
        var pole = new Point(0, lambert.Center.Y < 0 ? -90 : 90);
        bool isNear = lambert.Project(pole).DistanceTo(default) < min.DistanceTo(max) / 6;
        return isNear ? new Lambert(pole) : lambert;
    }

    private static IEnumerable<Point> PlacesOn(EarthLine[] lines) =>
        lines.SelectMany(line => line.Longitudes.Zip(line.Latitudes, (x, y) => new Point(x, y)));

    /// <summary>Returns the cells' centres; none if their total area is too large for a local view.</summary>
    private static IEnumerable<Point> PlacesOf(Grid grid, IReadOnlyList<long> cells, bool keepsStrays)
    {
        double largest = keepsStrays ? LargestAsked : LargestUnasked;
        bool areTooMany = cells.Count * Numbers.Square(CellRadiansOf(grid)) > Numbers.Square(2 * largest);
        return areTooMany ? [] : cells.Select(cell => PlaceOf(grid, cell));
    }

    private static Point PlaceOf(Grid grid, long cell)
    {
        var (latitude, longitude) = grid.Surface.OnEarth(grid.ShapeOf(cell).Center);
        return new Point(longitude, latitude);
    }

    /// <summary>
    /// Returns the direction of the median x, y and z of the points' unit vectors. Neither outliers nor the
    /// antimeridian affect it.
    /// </summary>
    private static Point MiddleOf(Point[] places)
    {
        Point[] sample = [.. places.Where((_, index) => index % (places.Length / 2000 + 1) == 0)];
        double x = Median(place => Degrees.Cos(place.Y) * Degrees.Cos(place.X));
        double y = Median(place => Degrees.Cos(place.Y) * Degrees.Sin(place.X));
        double z = Median(place => Degrees.Sin(place.Y));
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
    private static Point[] WithoutStrays(Point[] places, Lambert lambert, double cell)
    {
        double[] distances = Array.ConvertAll(places, place => lambert.Project(place).DistanceTo(default));
        double[] sorted = [.. distances];
        Array.Sort(sorted);
        int mostStrays = Math.Max(places.Length / 50, Math.Min(3, places.Length / 10));
        double limit = 1.6 * sorted[places.Length - 1 - mostStrays] + 3 * cell;
        return [.. places.Where((_, index) => distances[index] <= limit)];
    }

    private static (Point Least, Point Most) BoundsOf(Point[] places, Lambert lambert)
    {
        var min = new Point(2, 2);
        var max = new Point(-2, -2);
        foreach (var place in places)
        {
            var (x, y) = lambert.Project(place);
            min = new Point(Math.Min(min.X, x), Math.Min(min.Y, y));
            max = new Point(Math.Max(max.X, x), Math.Max(max.Y, y));
        }

        return (min, max);
    }
}
