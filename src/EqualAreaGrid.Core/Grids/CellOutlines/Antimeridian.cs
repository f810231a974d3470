namespace EqualAreaGrid.CellOutlines;

/// <summary>
/// Cuts polygons of longitude and latitude at ±180. Rings are counter-clockwise, and repeat their first point last.
/// </summary>
internal static class Antimeridian
{
    private const int EastEdge = 180;
    private const int WestEdge = -180;

    private static readonly int[] LongitudeShifts = [0, -360, 360];

    /// <summary>Cuts a ring whose unwrapped longitudes may reach ±540, and shifts each piece to within ±180.</summary>
    public static IEnumerable<List<Point>> Cut(List<Point> ring)
    {
        foreach (int shift in LongitudeShifts)
        {
            var shifted = ring.ConvertAll(point => point.OffsetEast(shift));
            foreach (var piece in ClipToWorld(shifted))
            {
                yield return piece;
            }
        }
    }

    /// <summary>Returns the pieces of a ring that lie between longitudes −180 and 180, and drops the rest.</summary>
    public static IEnumerable<List<Point>> ClipToWorld(List<Point> ring) =>
        Clip(ring, EastEdge).SelectMany(piece => Clip(piece, WestEdge));

    /// <summary>Returns the pieces of a ring on the inner side of one edge of the map.</summary>
    private static List<List<Point>> Clip(List<Point> ring, int edge)
    {
        if (ring.TrueForAll(point => point.X == edge || IsInside(point, edge)))
        {
            return [ring];
        }

        return JoinAlongEdge(ChainsInside(ring, edge));
    }

    /// <summary>Returns the parts of a ring that lie inside an edge. Each starts and ends on the edge.</summary>
    private static List<List<Point>> ChainsInside(List<Point> ring, int edge)
    {
        List<List<Point>> chains = [];
        int count = ring.Count - 1;

        // The walk starts outside, so that it meets each chain at its beginning.
        int start = ring.FindIndex(point => !IsInside(point, edge));
        for (int i = start; i < start + count; i++)
        {
            var from = ring[i % count];
            var to = ring[(i + 1) % count];
            bool startsInside = IsInside(from, edge);
            bool endsInside = IsInside(to, edge);
            if (startsInside && endsInside)
            {
                chains[^1].Add(to);
            }
            else if (startsInside)
            {
                chains[^1].Add(Crossing(inside: from, outside: to, edge));
            }
            else if (endsInside)
            {
                chains.Add([Crossing(inside: to, outside: from, edge), to]);
            }
        }

        return chains;
    }

    /// <summary>Closes chains into rings. In order of latitude, the nth exit is joined to the nth entry.</summary>
    private static List<List<Point>> JoinAlongEdge(List<List<Point>> chains)
    {
        var byExit = chains.OrderBy(chain => chain[^1].Y).ToList();
        var byEntry = chains.OrderBy(chain => chain[0].Y).ToList();
        List<List<Point>> unused = [.. chains];
        List<List<Point>> pieces = [];
        while (unused.Count > 0)
        {
            List<Point> piece = [];
            var chain = unused[0];
            while (unused.Contains(chain))
            {
                unused.Remove(chain);
                piece.AddRange(chain);
                int rank = byExit.IndexOf(chain);
                chain = byEntry[rank];
            }

            piece.Add(piece[0]);
            pieces.Add(piece);
        }

        return pieces;
    }

    private static bool IsInside(Point point, int edge) => edge == EastEdge ? point.X < edge : point.X > edge;

    private static Point Crossing(Point inside, Point outside, int edge)
    {
        double latitude = outside.Y + (inside.Y - outside.Y) * (edge - outside.X) / (inside.X - outside.X);
        return new Point(edge, latitude);
    }
}
