using EqualAreaGrid.Numerics;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>Converts a region's boundary to lines of longitude and latitude, which the base map can draw.</summary>
internal static class RegionOutlineBuilder
{
    /// <summary>The longest segment, in degrees. A longer one would not curve with the projection.</summary>
    private const double MaxStep = 0.5;

    /// <summary>
    /// How far from an edge to test for being inside the region: in degrees for a shape, and as a fraction of the way
    /// to the centre for a cell.
    /// </summary>
    private const double ProbeOffset = 1e-6;

    public static EarthLine[] Build(UserRegion region, Grid grid)
    {
        if (!grid.Surface.HasLatLon)
        {
            throw new GridException(ErrorId.IncompatibleGrid, $"{grid} has no place on Earth to draw a -Region on.");
        }

        var contains = region.CreateExactTest(grid, Coordinates.LatitudeLongitude);
        var lines = region is CellRegion cells
            ? FindBoundarySegments(cells, grid)
            : ((ShapeRegion)region).Outline.Rings;
        return [.. lines.Select(line => ToEarthLine(line, contains))];
    }

    /// <summary>Returns the segments of the cells' edges that have no cell of the region on their other side.</summary>
    private static IEnumerable<Vertex[]> FindBoundarySegments(CellRegion region, Grid drawn)
    {
        var grid = region.Grid;
        var contains = region.CreateExactTest(grid, grid.Surface.NativeCoordinates);
        int segments = region.Cells.Length > Panel.MaxVectorCells ? 1 : 16;
        var sides = SplitUnitSquare(segments);
        foreach (long cell in region.Cells)
        {
            var patch = grid.PatchOf(cell);
            foreach (var (from, to, _) in sides)
            {
                var middle = new Vertex((from.X + to.X) / 2, (from.Y + to.Y) / 2);
                var onEdge = patch(middle.X, middle.Y);
                var justInside = patch(
                    Numbers.Lerp(middle.X, 0.5, ProbeOffset),
                    Numbers.Lerp(middle.Y, 0.5, ProbeOffset)
                );
                if (
                    !contains(
                        2 * onEdge.Level - justInside.Level,
                        Degrees.WrapSigned(2 * onEdge.Angle - justInside.Angle)
                    )
                )
                {
                    var start = ToDrawnFrame(patch(from.X, from.Y));
                    var end = ToDrawnFrame(patch(to.X, to.Y));
                    double endLongitude = start.Angle + Degrees.WrapSigned(end.Angle - start.Angle);
                    yield return [new Vertex(start.Angle, start.Level), new Vertex(endLongitude, end.Level)];
                }
            }
        }

        Position ToDrawnFrame(Position position) =>
            grid.Surface.Frame is { } frame && drawn.Surface.Frame is not null
                ? drawn.Surface.PositionOf(frame.Coordinates, position.Level, position.Angle)
                : grid.Surface.ToLatLon(position);
    }

    private static List<OutlineEdge> SplitUnitSquare(int segments)
    {
        List<OutlineEdge> sides = [];
        for (int segment = 0; segment < segments; segment++)
        {
            double start = (double)segment / segments;
            double end = (segment + 1.0) / segments;
            for (int side = 0; side <= 1; side++)
            {
                sides.Add(new OutlineEdge(new Vertex(start, side), new Vertex(end, side)));
                sides.Add(new OutlineEdge(new Vertex(side, start), new Vertex(side, end)));
            }
        }

        return sides;
    }

    private static EarthLine ToEarthLine(Vertex[] points, Func<double, double, bool> contains)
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
            var edge = new OutlineEdge(points[i - 1], points[i]);
            int steps = 1 + (int)((edge.East - edge.West + edge.High - edge.Low) / MaxStep);
            bool isSeam = IsSeam(edge, contains);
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
    private static bool IsSeam(OutlineEdge edge, Func<double, double, bool> contains)
    {
        if (edge.Low == 90 || edge.High == -90)
        {
            return true;
        }

        double latitude = (edge.Low + edge.High) / 2;
        double longitude = Degrees.WrapSigned(edge.West);
        return edge.West == edge.East
            && contains(latitude, longitude - ProbeOffset)
            && contains(latitude, longitude + ProbeOffset);
    }
}
