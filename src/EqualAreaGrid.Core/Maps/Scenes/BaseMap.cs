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
    private const double FineBelow = 0.06;

    /// <summary>The scale, in degrees per point, below which rivers help more than they clutter.</summary>
    private const double RiversBelow = 0.025;

    private const double ProvincesBelow = 0.008;
    private const double TownsBelow = 0.13;

    private readonly Projection _projection = viewport.Projection;
    private readonly EarthBox _window = viewport.Projection.Window;
    private readonly Atlas _atlas = viewport.DegreesPerPoint < FineBelow ? Atlas.Fine : Atlas.Coarse;

    /// <summary>A vertex that is less than this many degrees from the previous one is dropped.</summary>
    private readonly double _leastStep = viewport.DegreesPerPoint / zoom;

    public List<List<Point>> Land => Areas(Countries);

    public List<List<Point>> Coasts => Edges(Countries);

    private IEnumerable<EarthLine> Countries => _atlas.Countries.SelectMany(country => country.Rings);

    private bool IsAzimuthal => _projection is not WorldProjection;

    /// <summary>
    /// False for a polar disc larger than a hemisphere, where a projected polygon may turn inside out. Only lines are
    /// drawn there.
    /// </summary>
    public static bool CanFill(Projection projection) => projection is not PolarProjection { DegreesPerUnit: > 91 };

    /// <summary>Returns the land, rivers, provinces and lakes, which are drawn under the cells.</summary>
    public List<Mark> Ground()
    {
        List<Mark> marks = [new Shape(Land) { Fill = Inks.Land }];
        if (viewport.DegreesPerPoint < RiversBelow)
        {
            marks.Add(new Shape(Edges(Atlas.Rivers)) { Stroke = Inks.River, Width = 0.9 });
        }

        if (viewport.DegreesPerPoint < ProvincesBelow)
        {
            marks.Add(new Shape(Edges(Atlas.Provinces)) { Stroke = Inks.Province, Width = 0.8 });
        }

        marks.Add(
            new Shape(Areas(_atlas.Lakes))
            {
                Fill = Inks.Sea,
                Stroke = Inks.River,
                Width = 0.5,
            }
        );
        return marks;
    }

    /// <summary>
    /// Returns the coasts and borders, which are drawn over the cells. Where cells hide much of the background, a white
    /// halo keeps the coasts visible on any colour.
    /// </summary>
    public List<Mark> Lines(bool needsRim)
    {
        double weight = _projection is WorldProjection ? 0.5 : 0.7;
        var coasts = new Shape(Coasts)
        {
            Stroke = Inks.Coast,
            Width = weight,
            Opacity = 0.85,
        };
        var borders = new Shape(Edges(_atlas.Borders))
        {
            Stroke = Inks.Border,
            Width = weight,
            Opacity = weight,
        };
        if (!needsRim)
        {
            return [borders, coasts];
        }

        var rim = coasts with { Stroke = Rgb.White, Width = 1.8, Opacity = 0.65 };
        return [borders, rim, coasts with { Stroke = Inks.Text }];
    }

    /// <summary>Returns a region's outline, on a white halo that keeps it visible on any colour.</summary>
    public List<Mark> Outline(EarthLine[] region)
    {
        var outline = new Shape(Edges(region)) { Stroke = Inks.Region, Width = 1.4 };
        return [outline with { Stroke = Rgb.White, Width = 2.8, Opacity = 0.65 }, outline];
    }

    /// <summary>Returns a dot and a name for the best-known towns in view that fit. A world map has none.</summary>
    public List<Mark> Towns(IEnumerable<Words> taken, Func<long, bool> hasData)
    {
        List<Mark> marks = [];
        if (viewport.DegreesPerPoint > TownsBelow)
        {
            return marks;
        }

        List<Words> names = [.. taken];
        int max = names.Count + (int)(viewport.Width * viewport.Height / 40_000);
        foreach (var town in Atlas.Towns.TakeWhile(_ => names.Count < max))
        {
            var onMap = _projection.Project(new Point(town.Longitude, town.Latitude));
            if (!IsWellInside(onMap))
            {
                continue;
            }

            var at = viewport.Place(onMap);
            var right = new Words(at, town.Name, Size: 11.5, Anchor.Start) { HasHalo = true, Indent = 5 };
            var left = right with { Anchor = Anchor.End, Indent = -5 };
            var name = CostOf(left, hasData) < CostOf(right, hasData) ? left : right;
            if (!names.Exists(other => other.Crowds(name, gap: 30)))
            {
                names.Add(name);
                marks.Add(new Words(at, "•", Size: 14) { HasHalo = true });
                marks.Add(name);
            }
        }

        return marks;
    }

    /// <summary>The penalty for a label's position: small for covering data, large for leaving the map.</summary>
    private int CostOf(Words name, Func<long, bool> hasData)
    {
        int cost = 0;
        for (double x = name.Left; x < name.Left + name.Width; x += 4)
        {
            var point = viewport.PointAt(name.At with { X = x });
            cost += IsWellInside(point) ? 0 : 100;
            cost += hasData(_projection.CellAt(point)) ? 1 : 0;
        }

        return cost;
    }

    private bool IsWellInside(Point point) =>
        _projection is LocalProjection local ? local.Holds(point, margin: -0.03) : point.DistanceTo(default) < 0.85;

    private List<List<Point>> Areas(IEnumerable<EarthLine> rings)
    {
        if (!CanFill(_projection))
        {
            return [];
        }

        var center = _projection.Center;
        var opposite = new EarthBox(center.X + 175, center.X + 185, -center.Y - 5, -center.Y + 5);
        return Traced(rings.Where(ring => !IsAzimuthal || !ring.Bounds.TurnsInto(opposite).Any()), AddArea);
    }

    private List<List<Point>> Edges(IEnumerable<EarthLine> lines) => Traced(lines, AddEdges);

    private List<List<Point>> Traced(IEnumerable<EarthLine> lines, Action<List<List<Point>>, EarthLine, double> add)
    {
        List<List<Point>> traced = [];
        foreach (var line in lines)
        {
            var box = line.Bounds;
            if (box.East - box.West + box.North - box.South < _leastStep)
            {
                continue;
            }

            foreach (double turn in box.TurnsInto(_window))
            {
                add(traced, line, turn);
            }
        }

        traced.RemoveAll(line => line.Count < 2);
        return traced;
    }

    /// <summary>Clamps vertices to the visible bounds, which leaves the visible area unchanged.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddArea(List<List<Point>> rings, EarthLine line, double turn)
    {
        List<Point> ring = [];
        var last = new Point(double.MaxValue, 0);
        for (int i = 0; i < line.Longitudes.Length; i++)
        {
            double longitude = Math.Clamp(line.Longitudes[i] + turn, _window.West, _window.East);
            var place = new Point(longitude, Math.Clamp(line.Latitudes[i], _window.South, _window.North));
            if (IsNear(place, last))
            {
                continue;
            }

            // Antarctica is closed by long steps along a meridian, which must bend with the projection.
            int steps = i == 0 ? 1 : 1 + (int)Math.Abs(place.Y - last.Y);
            for (int left = steps - 1; left >= 0; left--)
            {
                ring.Add(Placed(place.Moved(0, (last.Y - place.Y) * left / steps)));
            }

            last = place;
        }

        rings.Add(ring);
    }

    [MethodImpl(Hot.Loop)]
    private void AddEdges(List<List<Point>> lines, EarthLine line, double turn)
    {
        List<Point> stretch = [];
        var last = default(Point);
        int count = line.Longitudes.Length;
        for (int i = 1; i < count; i++)
        {
            var from = new Point(line.Longitudes[i - 1] + turn, line.Latitudes[i - 1]);
            var to = new Point(line.Longitudes[i] + turn, line.Latitudes[i]);
            if (!line.IsEdge[i] || !MeetsWindow(from, to))
            {
                stretch = stretch.Count == 0 ? stretch : [];
                continue;
            }

            if (stretch.Count == 0)
            {
                lines.Add(stretch);
                stretch.Add(Placed(from));
                last = from;
            }

            if (!IsNear(to, last) || i == count - 1 || !line.IsEdge[i + 1])
            {
                stretch.Add(Placed(to));
                last = to;
            }
        }
    }

    private bool MeetsWindow(Point from, Point to)
    {
        bool meetsLongitudes = Math.Max(from.X, to.X) >= _window.West && Math.Min(from.X, to.X) <= _window.East;
        bool meetsLatitudes = Math.Max(from.Y, to.Y) >= _window.South && Math.Min(from.Y, to.Y) <= _window.North;
        return meetsLongitudes && meetsLatitudes && !(IsAzimuthal && IsOpposite(to));
    }

    /// <summary>An azimuthal projection spreads the centre's antipode over a circle, so lines break near it.</summary>
    private bool IsOpposite(Point place)
    {
        var center = _projection.Center;
        double eastward = Degrees.WrapSigned(place.X - center.X - 180);
        return Math.Abs(place.Y + center.Y) < 4 && Math.Abs(eastward) * Degrees.Cos(place.Y) < 4;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsNear(Point place, Point other) =>
        Math.Abs(place.X - other.X) + Math.Abs(place.Y - other.Y) < _leastStep;

    private Point Placed(Point place) => viewport.Place(_projection.Project(place));
}
