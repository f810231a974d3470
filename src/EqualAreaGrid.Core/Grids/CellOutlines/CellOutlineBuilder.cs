using EqualAreaGrid.Numerics;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.CellOutlines;

/// <summary>
/// Builds cell outlines as polygons of longitude and latitude: counter-clockwise, closed along the poles, and cut at
/// the meridian opposite the central one.
/// </summary>
/// <param name="grid">A grid on the Earth.</param>
/// <param name="centralMeridian">The longitude that becomes 0.</param>
internal sealed class CellOutlineBuilder(Grid grid, double centralMeridian = 0)
{
    public static readonly Point[] UnitSquare = [new(0, 0), new(0, 1), new(1, 1), new(1, 0), new(0, 0)];

    private readonly LineDensifier _densifier = CreateDensifier(grid);

    /// <summary>Returns a cell's polygon, or its pieces if the edge of the map cuts it.</summary>
    public IEnumerable<List<Point>> Build(long cell)
    {
        if (grid is not RingGrid)
        {
            return BuildPatch(cell);
        }

        var shape = grid.ShapeOf(cell);
        if (grid.Surface is not Cap { IsAtPole: false } cap)
        {
            return BuildBox(shape);
        }

        return shape.FillsRing ? BuildCentralCell(cap, shape) : BuildSector(cap, shape);
    }

    /// <summary>Curved edges are accurate to a 500th of a cell's width, or to 0.02° if that is less.</summary>
    private static LineDensifier CreateDensifier(Grid grid)
    {
        double cellDegrees = Math.Sqrt(grid.SolidAngleOf(grid.MeanCellArea)) * Degrees.PerRadian;
        return new LineDensifier(Tolerance: Math.Min(0.02, cellDegrees / 500), MaxChordLength: 5);
    }

    /// <summary>Outlines a cell of any shape, as the image of its unit square.</summary>
    private IEnumerable<List<Point>> BuildPatch(long cell)
    {
        var patch = grid.PatchOf(cell);
        var ring = _densifier.Densify(UnitSquare, ToLonLat);
        return ShiftAndCut(LonLatRings.RouteAlongPoles(ring), originLongitude: 0);

        Point ToLonLat(Point inSquare)
        {
            var position = patch(inSquare.X, inSquare.Y);
            return new Point(position.Angle, position.Level);
        }
    }

    /// <summary>Outlines a cell between two parallels and two meridians.</summary>
    private IEnumerable<List<Point>> BuildBox(CellShape shape)
    {
        double inner = grid.Surface.ToLatLon(new Position(shape.Inner, 0)).Level;
        double outer = grid.Surface.ToLatLon(new Position(shape.Outer, 0)).Level;
        double west = shape.FillsRing ? centralMeridian - 180 : shape.West.Degrees;
        double east = shape.FillsRing ? centralMeridian + 180 : shape.East.Degrees;
        Point[] corners = [new(west, inner), new(west, outer), new(east, outer), new(east, inner), new(west, inner)];
        var ring = _densifier.Densify(corners, point => point);
        return ShiftAndCut(ring, originLongitude: 0);
    }

    /// <summary>Outlines a cell between two ranges and two azimuths from a cap's station.</summary>
    private IEnumerable<List<Point>> BuildSector(Cap cap, CellShape shape)
    {
        var innerArc = CornersOfArc(shape, shape.Inner, adjacentRing: shape.Ring - 1);
        var outerArc = CornersOfArc(shape, shape.Outer, adjacentRing: shape.Ring + 1);
        outerArc.Reverse();
        List<Point> corners = [.. innerArc, .. outerArc, innerArc[0]];
        var ring = DensifyFromStation(cap, corners, isEastOfStation: shape.Angle.Degrees < 180);
        return ShiftAndCut(LonLatRings.RouteAlongPoles(ring), cap.Station.Angle);
    }

    /// <summary>Outlines the circular cell that contains a cap's station.</summary>
    private IEnumerable<List<Point>> BuildCentralCell(Cap cap, CellShape shape)
    {
        // The first ring has eight cells, so there are nine corners, and the fifth is due south.
        var corners = CornersOfArc(shape, shape.Outer, adjacentRing: 1);
        var eastHalf = DensifyFromStation(cap, corners.GetRange(0, 5), isEastOfStation: true);
        var westHalf = DensifyFromStation(cap, corners.GetRange(4, 5), isEastOfStation: false);
        List<Point> rim = [.. eastHalf, .. westHalf];

        double arcToPole = 90 - Math.Abs(cap.Station.Level);
        if (cap.ArcOf(shape.Outer) <= arcToPole)
        {
            return ShiftAndCut(LonLatRings.RouteAlongPoles(rim), cap.Station.Angle);
        }

        return BuildAroundPole(cap, rim);
    }

    /// <summary>
    /// Outlines a central cell that contains a pole, so that its rim spans all longitudes. Three copies of the rim,
    /// 360° apart, are closed along the pole and then clipped to the map.
    /// </summary>
    private IEnumerable<List<Point>> BuildAroundPole(Cap cap, List<Point> rim)
    {
        var westToEast = rim.OrderBy(point => point.X).ToList();
        List<Point> ring = [];
        for (int shift = -360; shift <= 360; shift += 360)
        {
            foreach (var point in westToEast)
            {
                ring.Add(point.OffsetEast(shift));
            }
        }

        double pole = 90 * Math.Sign(cap.Station.Level);
        ring.Add(new Point(540, pole));
        ring.Add(new Point(-540, pole));
        ring.Add(ring[0]);

        var onMap = LonLatRings.Normalize(
            ring,
            longitudeShift: Degrees.WrapSigned(cap.Station.Angle - centralMeridian)
        );
        return Antimeridian.ClipToWorld(onMap).Select(piece => LonLatRings.Normalize(piece));
    }

    /// <summary>
    /// Returns the vertices (azimuth, range) of a cell's inner or outer arc: its two ends, and every corner of the
    /// adjacent ring's cells between them.
    /// </summary>
    private List<Point> CornersOfArc(CellShape shape, double range, int adjacentRing)
    {
        // The central cell uses the first ring's corners. The last ring has no outer neighbour, so it uses its own.
        long adjacentCells = grid.ShapeOfRing(Math.Clamp(adjacentRing, 1, grid.Rings)).Cells;
        List<Point> corners = [new Point(shape.West.Degrees, range)];

        // Fractions of a turn are compared as integers, which is exact.
        long column = shape.West.Numerator * adjacentCells / shape.West.Denominator + 1;
        while (column * shape.East.Denominator < shape.East.Numerator * adjacentCells)
        {
            var azimuth = new TurnFraction(column, adjacentCells);
            corners.Add(new Point(azimuth.Degrees, range));
            column++;
        }

        corners.Add(new Point(shape.East.Degrees, range));
        return corners;
    }

    /// <summary>
    /// Converts vertices (azimuth, range) to a densified line of longitude, relative to the station, and latitude. The
    /// line must lie wholly east or wholly west of the station, which decides between 180 and −180.
    /// </summary>
    private List<Point> DensifyFromStation(Cap cap, List<Point> corners, bool isEastOfStation)
    {
        return _densifier.Densify(corners, ToLonLat);

        Point ToLonLat(Point azimuthAndRange)
        {
            var (latitude, eastward) = cap.ToRelativeLatLon(new Position(azimuthAndRange.Y, azimuthAndRange.X));
            double longitude = isEastOfStation ? Math.Abs(eastward) : -Math.Abs(eastward);
            return new Point(longitude, latitude);
        }
    }

    /// <summary>
    /// Shifts a ring whose longitudes are relative to <paramref name="originLongitude"/> onto the map, cuts it at the
    /// map's edges, and drops degenerate pieces.
    /// </summary>
    private IEnumerable<List<Point>> ShiftAndCut(List<Point> ring, double originLongitude)
    {
        var onMap = LonLatRings.Normalize(ring, longitudeShift: originLongitude - centralMeridian);
        foreach (var piece in Antimeridian.Cut(onMap))
        {
            var normalized = LonLatRings.Normalize(piece);
            bool hasArea = normalized.Count > 3;
            if (hasArea)
            {
                yield return normalized;
            }
        }
    }
}
