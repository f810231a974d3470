namespace EqualAreaGrid.Maps;

/// <summary>Cuts polygons of longitude and latitude at ±180. Rings are counter-clockwise, and repeat their first point last.</summary>
internal static class Antimeridian
{
    /// <summary>The pieces of a ring whose longitudes run on, unwrapped, as far as ±540.</summary>
    public static IEnumerable<List<Point>> Cut(List<Point> ring) =>
        new[] { 0, -360, 360 }.SelectMany(turn => Window(ring.ConvertAll(point => point with { X = point.X + turn })));

    /// <summary>The pieces that lie between −180 and 180.</summary>
    public static IEnumerable<List<Point>> Window(List<Point> ring) =>
        Side(ring, 1).SelectMany(piece => Side(piece, -1));

    /// <summary>The pieces west of 180 for the side 1, or east of −180 for the side −1.</summary>
    private static IEnumerable<List<Point>> Side(List<Point> ring, int side)
    {
        if (ring.TrueForAll(point => side * point.X <= 180))
        {
            yield return ring;
            yield break;
        }

        // Along the cut, the outline runs from each exit to the entry of the same rank.
        var chains = ChainsInside(ring, side);
        var next = chains
            .OrderBy(chain => chain[^1].Y)
            .Zip(chains.OrderBy(chain => chain[0].Y), (from, to) => (from, to))
            .ToDictionary(link => link.from, link => link.to);
        while (chains.Count > 0)
        {
            List<Point> piece = [];
            for (var chain = chains[0]; chains.Remove(chain); chain = next[chain])
            {
                piece.AddRange(chain);
            }

            yield return [.. piece, piece[0]];
        }
    }

    /// <summary>The stretches of a ring on one side, each from a point on the cut to a point on the cut.</summary>
    private static List<List<Point>> ChainsInside(List<Point> ring, int side)
    {
        List<List<Point>> chains = [];
        for (
            int count = ring.Count - 1, start = ring.FindIndex(point => !IsInside(point)), i = start;
            i < start + count;
            i++
        )
        {
            Point from = ring[i % count],
                to = ring[(i + 1) % count];
            if (IsInside(to) && !IsInside(from))
            {
                chains.Add([Crossing(to, from)]);
            }

            if (IsInside(to) || IsInside(from))
            {
                chains[^1].Add(IsInside(to) ? to : Crossing(from, to));
            }
        }

        return chains;

        bool IsInside(Point point) => side * point.X < 180;

        Point Crossing(Point inside, Point outside) =>
            new(180 * side, outside.Y + (inside.Y - outside.Y) * (180 * side - outside.X) / (inside.X - outside.X));
    }
}
