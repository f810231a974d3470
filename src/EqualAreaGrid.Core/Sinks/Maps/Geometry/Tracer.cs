namespace EqualAreaGrid.Maps;

/// <summary>
/// Follows straight lines through a mapping, halving them until they are true. A line gives the same points from either
/// end, so two cells that share an edge share its points, and leave no gap.
/// </summary>
/// <param name="Tolerance">How far a chord may stray from its curve.</param>
/// <param name="LongestChord">Keeps an S-shaped curve from passing for straight.</param>
internal readonly record struct Tracer(double Tolerance, double LongestChord)
{
    private const int MostHalvings = 14;

    public List<Point> Trace(IReadOnlyList<Point> corners, Func<Point, Point> map)
    {
        List<Point> points = [map(corners[0])];
        for (int i = 1; i < corners.Count; i++)
        {
            Follow(points, map, corners[i - 1], corners[i], map(corners[i]), MostHalvings);
        }

        return points;
    }

    private void Follow(List<Point> points, Func<Point, Point> map, Point from, Point to, Point end, int halvings)
    {
        Point start = points[^1],
            halfway = from.HalfwayTo(to),
            middle = map(halfway);
        double chord = start.DistanceTo(end);
        double stray =
            chord < Tolerance
                ? middle.DistanceTo(start.HalfwayTo(end))
                : Math.Abs((end.X - start.X) * (middle.Y - start.Y) - (end.Y - start.Y) * (middle.X - start.X)) / chord;
        if (halvings > 0 && (stray > Tolerance || chord > LongestChord))
        {
            Follow(points, map, from, halfway, middle, halvings - 1);
            Follow(points, map, halfway, to, end, halvings - 1);
        }
        else
        {
            points.Add(end);
        }
    }
}
