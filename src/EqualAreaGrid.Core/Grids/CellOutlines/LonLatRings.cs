namespace EqualAreaGrid.CellOutlines;

/// <summary>Normalises polygon rings of longitude and latitude. Each ring repeats its first point last.</summary>
internal static class LonLatRings
{
    /// <summary>
    /// Nine decimals of a degree are 0.1 mm: fine enough for any grid, and coarse enough that a corner computed in two
    /// ways rounds to the same point.
    /// </summary>
    private const int Decimals = 9;

    /// <summary>
    /// Reroutes a ring that touches or crosses a pole along latitude ±90, since a pole is a line in the plane of
    /// longitude and latitude.
    /// </summary>
    public static List<Point> RouteAlongPoles(List<Point> ring)
    {
        int count = ring.Count - 1;
        int start = ring.FindIndex(point => !IsAtPole(point));
        List<Point> points = [];
        int current = start;
        while (current < start + count)
        {
            int next = current + 1;
            while (IsAtPole(ring[next % count]))
            {
                next++;
            }

            var from = ring[current % count];
            var to = ring[next % count];
            bool touchesPole = next > current + 1;
            bool crossesPole = Math.Abs(to.X - from.X) >= 180 && Math.Abs(from.Y) > 89;
            points.Add(from);
            if (touchesPole || crossesPole)
            {
                double northward = touchesPole ? ring[(next - 1) % count].Y : from.Y + to.Y;
                double pole = 90 * Math.Sign(northward);
                points.Add(new Point(from.X, pole));
                points.Add(new Point(to.X, pole));
            }

            current = next;
        }

        points.Add(points[0]);
        return points;
    }

    /// <summary>Returns the ring shifted east, rounded, counter-clockwise, and with no point doubled.</summary>
    public static List<Point> Normalize(List<Point> ring, double longitudeShift = 0)
    {
        List<Point> points = [];
        foreach (var point in ring)
        {
            var rounded = point.OffsetEast(longitudeShift).Round(Decimals);
            if (points.Count == 0 || rounded != points[^1])
            {
                points.Add(rounded);
            }
        }

        if (IsClockwise(points))
        {
            points.Reverse();
        }

        return points;
    }

    private static bool IsAtPole(Point point) => Math.Abs(point.Y) >= 90 - 1e-9;

    /// <summary>The shoelace formula. Taking y from the first point keeps a tiny ring's precision.</summary>
    private static bool IsClockwise(List<Point> ring)
    {
        double twiceArea = 0;
        for (int i = 1; i < ring.Count; i++)
        {
            var from = ring[i - 1];
            var to = ring[i];
            twiceArea += (from.X - to.X) * (from.Y + to.Y - 2 * ring[0].Y);
        }

        return twiceArea < 0;
    }
}
