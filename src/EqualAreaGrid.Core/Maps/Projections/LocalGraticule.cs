using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>A local view's meridians and parallels, at round intervals, labelled where they cross the frame.</summary>
internal sealed class LocalGraticule
{
    private const int SegmentsPerLine = 96;
    private const int MaxLines = 7;

    /// <summary>Round steps of right ascension, in seconds of time.</summary>
    private static readonly int[] TimeSteps = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200];

    private static readonly Point Left = new(-1, 0);
    private static readonly Point Down = new(0, 1);

    private readonly LocalProjection _view;

    public LocalGraticule(LocalProjection view, bool celestial)
    {
        _view = view;
        var box = FindVisibleBounds();
        bool containsPole = box.East - box.West >= 360;
        Point[] meridianSides = containsPole ? [Down, Left, new(1, 0), new(0, -1)] : [Down];
        double step = view.UsesHours(celestial) ? TimeStepFor(box.East - box.West) : StepFor(box.East - box.West);
        foreach (double longitude in Multiples(step, box.West, box.East))
        {
            var line = AddLine(new Point(longitude, box.South), new Point(longitude, box.North));
            AddEdgeLabels(line, view.FormatLongitude(longitude, celestial), meridianSides);
        }

        double latitudeSpan = box.North - box.South;
        foreach (
            double latitude in Multiples(
                StepFor(containsPole ? 1.4 * latitudeSpan : latitudeSpan),
                box.South,
                box.North
            )
        )
        {
            var line = AddLine(new Point(box.West, latitude), new Point(box.East, latitude));
            string text = Projection.FormatLatitude(latitude, celestial);
            var betweenMeridians = line[SegmentsPerLine * 13 / 24];
            if (!containsPole)
            {
                AddEdgeLabels(line, text, [Left]);
            }
            else if (Math.Abs(latitude) < 90 && view.Contains(betweenMeridians, margin: -0.06))
            {
                Labels.Add(new GraticuleLabel(betweenMeridians, text));
            }
        }
    }

    public List<List<Point>> Lines { get; } = [];

    public List<GraticuleLabel> Labels { get; } = [];

    private static double StepFor(double span) => span > 140 ? 30 : NiceTicks.FloorToNice(span * 2 / MaxLines);

    private static double TimeStepFor(double span)
    {
        const double SecondsPerDegree = 240;
        int seconds = TimeSteps.FirstOrDefault(step => step * MaxLines >= span * SecondsPerDegree);
        return (seconds == 0 ? TimeSteps[^1] : seconds) / SecondsPerDegree;
    }

    private static IEnumerable<double> Multiples(double step, double from, double to)
    {
        for (double multiple = Math.Ceiling(from / step); multiple * step < to; multiple++)
        {
            yield return multiple * step;
        }
    }

    /// <summary>Latitude and longitude have their extremes on the frame, unless a pole is inside it.</summary>
    private EarthBox FindVisibleBounds()
    {
        var lonLats = new LineDensifier(Tolerance: 1, MaxChordLength: 0.05)
            .Densify(_view.Frame, at => at)
            .ConvertAll(_view.Invert);
        double south = lonLats.Min(lonLat => lonLat.Y);
        double north = lonLats.Max(lonLat => lonLat.Y);
        double pole = _view.Center.Y < 0 ? -90 : 90;
        if (_view.Contains(_view.Project(new Point(0, pole))))
        {
            return new EarthBox(-180, 180, Math.Min(south, pole), Math.Max(north, pole));
        }

        return new EarthBox(lonLats.Min(lonLat => lonLat.X), lonLats.Max(lonLat => lonLat.X), south, north);
    }

    /// <summary>Adds a meridian or parallel, extended a little so that it is sure to cross the frame.</summary>
    private List<Point> AddLine(Point from, Point to)
    {
        List<Point> line = [];
        for (int i = -1; i <= SegmentsPerLine + 1; i++)
        {
            double fraction = (double)i / SegmentsPerLine;
            double latitude = Math.Clamp(from.Y + fraction * (to.Y - from.Y), -90, 90);
            line.Add(_view.Project(new Point(from.X + fraction * (to.X - from.X), latitude)));
        }

        Lines.Add(line);
        return line;
    }

    /// <summary>Adds a label where a line crosses the frame's sides, which are given as outward normals.</summary>
    private void AddEdgeLabels(List<Point> line, string text, Point[] sides)
    {
        foreach (var side in sides)
        {
            double edge = side.X == 0 ? _view.Aspect : 1;
            for (int i = 1; i < line.Count; i++)
            {
                var from = line[i - 1];
                var to = line[i];
                double before = from.X * side.X + from.Y * side.Y - edge;
                double after = to.X * side.X + to.Y * side.Y - edge;
                double fraction = before / (before - after);
                var crossing = from.Offset(fraction * (to.X - from.X), fraction * (to.Y - from.Y));
                if (fraction is >= 0 and < 1 && _view.Contains(crossing, margin: 1e-9))
                {
                    Labels.Add(new GraticuleLabel(crossing, text, side));
                }
            }
        }
    }
}
