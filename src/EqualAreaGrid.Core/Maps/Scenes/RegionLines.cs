using EqualAreaGrid.Numerics;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>Converts a region's boundary to lines of longitude and latitude, which the base map can draw.</summary>
internal static class RegionLines
{
    /// <summary>The longest segment, in degrees. A longer one would not curve with the projection.</summary>
    private const double LongestStep = 0.5;

    /// <summary>
    /// How far from an edge to test for being inside the region: in degrees for a shape, and as a fraction of the way
    /// to the centre for a cell.
    /// </summary>
    private const double Beside = 1e-6;

    public static EarthLine[] Of(ChosenRegion region, Grid grid)
    {
        if (!grid.Surface.IsOnEarth)
        {
            throw new GridException(ErrorId.IncompatibleGrid, $"{grid} has no place on Earth to draw a -Region on.");
        }

        var holds = region.TestOn(grid, Coordinates.LatitudeLongitude);
        var lines = region is CellRegion cells ? SidesOf(cells) : ((ShapeRegion)region).Outline.Rings;
        return [.. lines.Select(line => LineOf(line, holds))];
    }

    /// <summary>Returns the segments of the cells' edges that have no cell of the region on their other side.</summary>
    private static IEnumerable<Vertex[]> SidesOf(CellRegion region)
    {
        var grid = region.Grid;
        var holds = region.TestOn(grid, grid.Surface.OwnCoordinates);
        int pieces = region.Cells.Length > Panel.MostShapes ? 1 : 16;
        var sides = SidesOfSquare(pieces);
        foreach (long cell in region.Cells)
        {
            var patch = grid.PatchOf(cell);
            foreach (var (from, to, _) in sides)
            {
                var middle = new Vertex((from.X + to.X) / 2, (from.Y + to.Y) / 2);
                var on = patch(middle.X, middle.Y);
                var within = patch(Numbers.Lerp(middle.X, 0.5, Beside), Numbers.Lerp(middle.Y, 0.5, Beside));
                if (!holds(2 * on.Level - within.Level, Degrees.WrapSigned(2 * on.Angle - within.Angle)))
                {
                    var start = grid.Surface.OnEarth(patch(from.X, from.Y));
                    var end = grid.Surface.OnEarth(patch(to.X, to.Y));
                    double endLongitude = start.Angle + Degrees.WrapSigned(end.Angle - start.Angle);
                    yield return [new Vertex(start.Angle, start.Level), new Vertex(endLongitude, end.Level)];
                }
            }
        }
    }

    private static List<Edge> SidesOfSquare(int pieces)
    {
        List<Edge> sides = [];
        for (int piece = 0; piece < pieces; piece++)
        {
            double start = (double)piece / pieces;
            double end = (piece + 1.0) / pieces;
            for (int side = 0; side <= 1; side++)
            {
                sides.Add(new Edge(new Vertex(start, side), new Vertex(end, side)));
                sides.Add(new Edge(new Vertex(side, start), new Vertex(side, end)));
            }
        }

        return sides;
    }

    private static EarthLine LineOf(Vertex[] points, Func<double, double, bool> holds)
    {
        var box = new EarthBox(
            points.Min(point => point.X),
            points.Max(point => point.X),
            points.Min(point => point.Y),
            points.Max(point => point.Y)
        );
        List<float> longitudes = [(float)points[0].X];
        List<float> latitudes = [(float)points[0].Y];
        List<bool> isEdge = [false];
        for (int i = 1; i < points.Length; i++)
        {
            var edge = new Edge(points[i - 1], points[i]);
            int steps = 1 + (int)((edge.East - edge.West + edge.High - edge.Low) / LongestStep);
            bool isSeam = IsSeam(edge, holds);
            for (double step = 1; step <= steps; step++)
            {
                longitudes.Add((float)Numbers.Lerp(edge.From.X, edge.To.X, step / steps));
                latitudes.Add((float)Numbers.Lerp(edge.From.Y, edge.To.Y, step / steps));
                isEdge.Add(!isSeam);
            }
        }

        return new EarthLine([.. longitudes], [.. latitudes], [.. isEdge], box);
    }

    /// <summary>
    /// True for an edge that is no real boundary: one along a pole, or a cut along a meridian with the region on both
    /// sides.
    /// </summary>
    private static bool IsSeam(Edge edge, Func<double, double, bool> holds)
    {
        if (edge.Low == 90 || edge.High == -90)
        {
            return true;
        }

        double latitude = (edge.Low + edge.High) / 2;
        double longitude = Degrees.WrapSigned(edge.West);
        return edge.West == edge.East && holds(latitude, longitude - Beside) && holds(latitude, longitude + Beside);
    }
}
