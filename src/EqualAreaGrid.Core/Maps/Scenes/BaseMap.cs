using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>Projects land, water, borders and towns into a viewport, in as much detail as its scale needs.</summary>
/// <param name="viewport">The viewport to draw in.</param>
/// <param name="zoom">The magnification up to which the result must look smooth.</param>
internal sealed class BaseMap(Viewport viewport, double zoom)
{
    /// <summary>The scale, in degrees per point, below which the coarse atlas looks angular.</summary>
    private const double FineAtlasThreshold = 0.06;

    /// <summary>The scale, in degrees per point, below which rivers help more than they clutter.</summary>
    private const double RiverThreshold = 0.025;

    private const double ProvinceThreshold = 0.008;
    private const double TownThreshold = 0.13;

    private readonly Projection _projection = viewport.Projection;
    private readonly EarthBox _bounds = viewport.Projection.VisibleBounds;
    private readonly Atlas _atlas = viewport.DegreesPerPoint < FineAtlasThreshold ? Atlas.Fine : Atlas.Coarse;

    /// <summary>A vertex that is less than this many degrees from the previous one is dropped.</summary>
    private readonly double _minStep = viewport.DegreesPerPoint / zoom;

    public List<List<Point>> Land => ProjectPolygons(CountryRings);

    public List<List<Point>> Coasts => ProjectLines(CountryRings);

    private IEnumerable<EarthLine> CountryRings => _atlas.Countries.SelectMany(country => country.Rings);

    private bool IsAzimuthal => _projection is not WorldProjection;

    /// <summary>
    /// False for a polar disc larger than a hemisphere, where a projected polygon may turn inside out. Only lines are
    /// drawn there.
    /// </summary>
    public static bool CanFill(Projection projection) => projection is not PolarProjection { DegreesPerUnit: > 91 };

    /// <summary>Returns the land, rivers, provinces and lakes, which are drawn under the cells.</summary>
    public List<SceneElement> CreateBackground()
    {
        List<SceneElement> elements = [new PathElement(Land) { Fill = MapColors.Land }];
        if (viewport.DegreesPerPoint < RiverThreshold)
        {
            elements.Add(new PathElement(ProjectLines(Atlas.Rivers)) { Stroke = MapColors.River, StrokeWidth = 0.9 });
        }

        if (viewport.DegreesPerPoint < ProvinceThreshold)
        {
            elements.Add(
                new PathElement(ProjectLines(Atlas.Provinces)) { Stroke = MapColors.Province, StrokeWidth = 0.8 }
            );
        }

        elements.Add(
            new PathElement(ProjectPolygons(_atlas.Lakes))
            {
                Fill = MapColors.Sea,
                Stroke = MapColors.River,
                StrokeWidth = 0.5,
            }
        );
        return elements;
    }

    /// <summary>
    /// Returns the coasts and borders, which are drawn over the cells. Where cells hide much of the background, a white
    /// halo keeps the coasts visible on any colour.
    /// </summary>
    public List<SceneElement> CreateCoastsAndBorders(bool needsHalo)
    {
        double weight = _projection is WorldProjection ? 0.5 : 0.7;
        var coasts = new PathElement(Coasts)
        {
            Stroke = MapColors.Coast,
            StrokeWidth = weight,
            Opacity = 0.85,
        };
        var borders = new PathElement(ProjectLines(_atlas.Borders))
        {
            Stroke = MapColors.Border,
            StrokeWidth = weight,
            Opacity = weight,
        };
        if (!needsHalo)
        {
            return [borders, coasts];
        }

        var halo = coasts with { Stroke = Rgb.White, StrokeWidth = 1.8, Opacity = 0.65 };
        return [borders, halo, coasts with { Stroke = MapColors.Text }];
    }

    /// <summary>Returns a region's outline, on a white halo that keeps it visible on any colour.</summary>
    public List<SceneElement> CreateRegionOutline(EarthLine[] region)
    {
        var outline = new PathElement(ProjectLines(region)) { Stroke = MapColors.Region, StrokeWidth = 1.4 };
        return [outline with { Stroke = Rgb.White, StrokeWidth = 2.8, Opacity = 0.65 }, outline];
    }

    /// <summary>Returns a dot and a name for the best-known towns in view that fit. A world map has none.</summary>
    public List<SceneElement> CreateTownLabels(IEnumerable<TextElement> existingLabels, Func<long, bool> hasData)
    {
        List<SceneElement> elements = [];
        if (viewport.DegreesPerPoint > TownThreshold)
        {
            return elements;
        }

        List<TextElement> names = [.. existingLabels];
        int max = names.Count + (int)(viewport.Width * viewport.Height / 40_000);
        foreach (var town in Atlas.Towns.TakeWhile(_ => names.Count < max))
        {
            var onMap = _projection.Project(new Point(town.Longitude, town.Latitude));
            if (!IsWellInside(onMap))
            {
                continue;
            }

            var position = viewport.FromMapUnits(onMap);
            var right = new TextElement(position, town.Name, FontSize: 11.5, TextAnchor.Start)
            {
                HasHalo = true,
                OffsetX = 5,
            };
            var left = right with { Anchor = TextAnchor.End, OffsetX = -5 };
            var name = PlacementCost(left, hasData) < PlacementCost(right, hasData) ? left : right;
            if (!names.Exists(other => other.Overlaps(name, gap: 30)))
            {
                names.Add(name);
                elements.Add(new TextElement(position, "•", FontSize: 14) { HasHalo = true });
                elements.Add(name);
            }
        }

        return elements;
    }

    /// <summary>The penalty for a label's position: small for covering data, large for leaving the map.</summary>
    private int PlacementCost(TextElement name, Func<long, bool> hasData)
    {
        int cost = 0;
        for (double x = name.Left; x < name.Left + name.Width; x += 4)
        {
            var point = viewport.ToMapUnits(name.Position with { X = x });
            cost += IsWellInside(point) ? 0 : 100;
            cost += hasData(_projection.CellAt(point)) ? 1 : 0;
        }

        return cost;
    }

    private bool IsWellInside(Point point) =>
        _projection is LocalProjection local ? local.Contains(point, margin: -0.03) : point.DistanceTo(default) < 0.85;

    private List<List<Point>> ProjectPolygons(IEnumerable<EarthLine> rings)
    {
        if (!CanFill(_projection))
        {
            return [];
        }

        var center = _projection.Center;
        var antipode = new EarthBox(center.X + 175, center.X + 185, -center.Y - 5, -center.Y + 5);
        return ProjectVisible(
            rings.Where(ring => !IsAzimuthal || !ring.Bounds.ShiftsToMeet(antipode).Any()),
            AddPolygon
        );
    }

    private List<List<Point>> ProjectLines(IEnumerable<EarthLine> lines) => ProjectVisible(lines, AddPolylines);

    private List<List<Point>> ProjectVisible(
        IEnumerable<EarthLine> lines,
        Action<List<List<Point>>, EarthLine, double> add
    )
    {
        List<List<Point>> projected = [];
        foreach (var line in lines)
        {
            var box = line.Bounds;
            if (box.East - box.West + box.North - box.South < _minStep)
            {
                continue;
            }

            foreach (double longitudeShift in box.ShiftsToMeet(_bounds))
            {
                add(projected, line, longitudeShift);
            }
        }

        projected.RemoveAll(line => line.Count < 2);
        return projected;
    }

    /// <summary>Clamps vertices to the visible bounds, which leaves the visible area unchanged.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddPolygon(List<List<Point>> rings, EarthLine line, double longitudeShift)
    {
        List<Point> ring = [];
        var last = new Point(double.MaxValue, 0);
        for (int i = 0; i < line.Longitudes.Length; i++)
        {
            double longitude = Math.Clamp(line.Longitudes[i] + longitudeShift, _bounds.West, _bounds.East);
            var lonLat = new Point(longitude, Math.Clamp(line.Latitudes[i], _bounds.South, _bounds.North));
            if (IsNear(lonLat, last))
            {
                continue;
            }

            // Antarctica is closed by long steps along a meridian, which must bend with the projection.
            int steps = i == 0 ? 1 : 1 + (int)Math.Abs(lonLat.Y - last.Y);
            for (int remaining = steps - 1; remaining >= 0; remaining--)
            {
                ring.Add(ToViewport(lonLat.Offset(0, (last.Y - lonLat.Y) * remaining / steps)));
            }

            last = lonLat;
        }

        rings.Add(ring);
    }

    [MethodImpl(Hot.Loop)]
    private void AddPolylines(List<List<Point>> lines, EarthLine line, double longitudeShift)
    {
        List<Point> polyline = [];
        var last = default(Point);
        int count = line.Longitudes.Length;
        for (int i = 1; i < count; i++)
        {
            var from = new Point(line.Longitudes[i - 1] + longitudeShift, line.Latitudes[i - 1]);
            var to = new Point(line.Longitudes[i] + longitudeShift, line.Latitudes[i]);
            if (!line.IsDrawn[i] || !IsSegmentVisible(from, to))
            {
                polyline = polyline.Count == 0 ? polyline : [];
                continue;
            }

            if (polyline.Count == 0)
            {
                lines.Add(polyline);
                polyline.Add(ToViewport(from));
                last = from;
            }

            if (!IsNear(to, last) || i == count - 1 || !line.IsDrawn[i + 1])
            {
                polyline.Add(ToViewport(to));
                last = to;
            }
        }
    }

    private bool IsSegmentVisible(Point from, Point to)
    {
        bool meetsLongitudes = Math.Max(from.X, to.X) >= _bounds.West && Math.Min(from.X, to.X) <= _bounds.East;
        bool meetsLatitudes = Math.Max(from.Y, to.Y) >= _bounds.South && Math.Min(from.Y, to.Y) <= _bounds.North;
        return meetsLongitudes && meetsLatitudes && !(IsAzimuthal && IsNearAntipode(to));
    }

    /// <summary>An azimuthal projection spreads the centre's antipode over a circle, so lines break near it.</summary>
    private bool IsNearAntipode(Point lonLat)
    {
        var center = _projection.Center;
        double eastward = Degrees.WrapSigned(lonLat.X - center.X - 180);
        return Math.Abs(lonLat.Y + center.Y) < 4 && Math.Abs(eastward) * Degrees.Cos(lonLat.Y) < 4;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsNear(Point lonLat, Point other) =>
        Math.Abs(lonLat.X - other.X) + Math.Abs(lonLat.Y - other.Y) < _minStep;

    private Point ToViewport(Point lonLat) => viewport.FromMapUnits(_projection.Project(lonLat));
}
