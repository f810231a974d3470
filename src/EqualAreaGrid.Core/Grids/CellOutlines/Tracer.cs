namespace EqualAreaGrid.CellOutlines;

/// <summary>
/// Transforms a polyline, bisecting each segment until the chords follow the transformed curve. A segment gives the
/// same points in either direction, so two cells that share an edge leave no gap.
/// </summary>
/// <param name="Tolerance">How far a chord may deviate from the curve, in transformed units.</param>
/// <param name="LongestChord">
/// Longer chords are always bisected, so that an S-shaped curve does not pass for straight.
/// </param>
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

    /// <summary>
    /// Appends the transformed segment between <paramref name="from"/> and <paramref name="to"/>. It starts at the last
    /// of <paramref name="points"/>, and stops at <paramref name="end"/>.
    /// </summary>
    private void Follow(List<Point> points, Func<Point, Point> map, Point from, Point to, Point end, int halvingsLeft)
    {
        var halfway = from.HalfwayTo(to);
        var middle = map(halfway);
        if (halvingsLeft == 0 || !NeedsHalving(points[^1], middle, end))
        {
            points.Add(end);
            return;
        }

        Follow(points, map, from, halfway, middle, halvingsLeft - 1);
        Follow(points, map, halfway, to, end, halvingsLeft - 1);
    }

    /// <summary>Whether the chord from start to end is too long, or passes too far from the curve's middle.</summary>
    private bool NeedsHalving(Point start, Point middle, Point end)
    {
        double chord = start.DistanceTo(end);
        if (chord > LongestChord)
        {
            return true;
        }

        // A chord this short has no reliable direction, so measure from its midpoint.
        if (chord < Tolerance)
        {
            return middle.DistanceTo(start.HalfwayTo(end)) > Tolerance;
        }

        double crossProduct = (end.X - start.X) * (middle.Y - start.Y) - (end.Y - start.Y) * (middle.X - start.X);
        return Math.Abs(crossProduct) / chord > Tolerance;
    }
}
