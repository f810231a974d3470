namespace EqualAreaGrid.CellOutlines;

/// <summary>
/// Transforms a polyline, bisecting each segment until the chords follow the transformed curve. A segment gives the
/// same points in either direction, so two cells that share an edge leave no gap.
/// </summary>
/// <param name="Tolerance">How far a chord may deviate from the curve, in transformed units.</param>
/// <param name="MaxChordLength">
/// Longer chords are always bisected, so that an S-shaped curve does not pass for straight.
/// </param>
internal readonly record struct LineDensifier(double Tolerance, double MaxChordLength)
{
    private const int MaxDepth = 14;

    public List<Point> Densify(IReadOnlyList<Point> vertices, Func<Point, Point> transform)
    {
        List<Point> points = [transform(vertices[0])];
        for (int i = 1; i < vertices.Count; i++)
        {
            Subdivide(points, transform, vertices[i - 1], vertices[i], transform(vertices[i]), MaxDepth);
        }

        return points;
    }

    /// <summary>
    /// Appends the transformed segment between <paramref name="from"/> and <paramref name="to"/>. It starts at the last
    /// of <paramref name="points"/>, and stops at <paramref name="end"/>.
    /// </summary>
    private void Subdivide(
        List<Point> points,
        Func<Point, Point> transform,
        Point from,
        Point to,
        Point end,
        int depthLeft
    )
    {
        var halfway = from.MidpointTo(to);
        var middle = transform(halfway);
        if (depthLeft == 0 || !NeedsSubdivision(points[^1], middle, end))
        {
            points.Add(end);
            return;
        }

        Subdivide(points, transform, from, halfway, middle, depthLeft - 1);
        Subdivide(points, transform, halfway, to, end, depthLeft - 1);
    }

    /// <summary>Whether the chord from start to end is too long, or passes too far from the curve's middle.</summary>
    private bool NeedsSubdivision(Point start, Point middle, Point end)
    {
        double chord = start.DistanceTo(end);
        if (chord > MaxChordLength)
        {
            return true;
        }

        // A chord this short has no reliable direction, so measure from its midpoint.
        if (chord < Tolerance)
        {
            return middle.DistanceTo(start.MidpointTo(end)) > Tolerance;
        }

        double crossProduct = (end.X - start.X) * (middle.Y - start.Y) - (end.Y - start.Y) * (middle.X - start.X);
        return Math.Abs(crossProduct) / chord > Tolerance;
    }
}
