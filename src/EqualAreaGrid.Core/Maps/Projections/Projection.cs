using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>
/// Projects a grid onto the plane of a map. The results are in map units: x runs from −1 to 1, and y downward from
/// −<see cref="Aspect"/> to <see cref="Aspect"/>.
/// </summary>
internal abstract class Projection(Grid grid)
{
    /// <summary>
    /// Densifies to a fiftieth of a pixel, or a 200th of a cell if that is less, so that curves stay smooth when
    /// zoomed.
    /// </summary>
    protected LineDensifier Densifier => new(Math.Min(4e-5, CellWidth / 200), MaxChordLength: 0.1);

    public Grid Grid => grid;

    public abstract string Name { get; }

    /// <summary>Height over width.</summary>
    public abstract double Aspect { get; }

    /// <summary>The side of a square with the area of a typical cell, in map units.</summary>
    public abstract double CellWidth { get; }

    /// <summary>The map's boundary, as a closed ring in map units.</summary>
    public abstract List<Point> Frame { get; }

    /// <summary>A box of longitude and latitude that contains everything in view.</summary>
    public abstract EarthBox VisibleBounds { get; }

    /// <summary>The approximate degrees of great-circle arc per map unit.</summary>
    public abstract double DegreesPerUnit { get; }

    /// <summary>The longitude and latitude at the centre of the map.</summary>
    public abstract Point Center { get; }

    public abstract IEnumerable<List<Point>> Graticule { get; }

    public abstract IEnumerable<GraticuleLabel> Labels { get; }

    /// <summary>Projects a position in the grid's own coordinates (level and angle) to map units.</summary>
    public abstract Point PointOf(Position position);

    /// <summary>Projects a longitude and latitude within <see cref="VisibleBounds"/> to map units.</summary>
    public abstract Point Project(Point lonLat);

    /// <summary>
    /// Returns the cell at a point in map units: <see cref="Grid.Outside"/> where the map shows more than the grid, and
    /// <see cref="Grid.Impossible"/> off the map.
    /// </summary>
    public abstract long CellAt(Point point);

    /// <summary>
    /// Fills <paramref name="cells"/> with the cell at each pixel centre of one row across the map. The other two
    /// arrays are scratch space.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public virtual void LocateScanline(double y, long[] cells, double[] latitudes, double[] longitudes)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = CellAt(new Point((2 * i + 1.0) / cells.Length - 1, y));
        }
    }

    public Point CenterOf(long cell) => PointOf(Grid.ShapeOf(cell).Center);

    public abstract IEnumerable<List<Point>> OutlineOf(long cell);

    /// <summary>Formats a latitude as "30°S", or on the sky as "−30°".</summary>
    public static string FormatLatitude(double degrees, bool celestial)
    {
        if (celestial)
        {
            return Invariant($"{degrees:+0.######;−0.######;0}°");
        }

        string hemisphere = degrees switch
        {
            > 0 => "N",
            < 0 => "S",
            _ => "",
        };
        return Invariant($"{Math.Abs(degrees):0.######}°{hemisphere}");
    }

    /// <summary>True if longitude is right ascension, and so is written in hours.</summary>
    public bool UsesHours(bool celestial) =>
        celestial && grid.Surface.Frame?.Coordinates is null or Coordinates.Equatorial;

    /// <summary>Formats a longitude as "30°E", or on the sky as "2h30m" or "330°".</summary>
    public string FormatLongitude(double degrees, bool celestial)
    {
        if (UsesHours(celestial))
        {
            return FormatHours(degrees);
        }

        if (celestial)
        {
            return Invariant($"{Degrees.WrapPositive(Math.Round(degrees, 6)):0.######}°");
        }

        degrees = Math.Round(Degrees.WrapSigned(degrees), 6);

        if (degrees % 180 == 0)
        {
            return Invariant($"{Math.Abs(degrees):0.######}°");
        }

        string hemisphere = degrees > 0 ? "E" : "W";
        return Invariant($"{Math.Abs(degrees):0.######}°{hemisphere}");
    }

    protected static IEnumerable<double> InclusiveRange(int from, int to, int step)
    {
        for (int value = from; value <= to; value += step)
        {
            yield return value;
        }
    }

    private static string FormatHours(double degrees)
    {
        var time = TimeSpan.FromSeconds(Math.Round(240 * (degrees == 360 ? degrees : Degrees.WrapPositive(degrees))));
        string seconds = time.Seconds == 0 ? "" : Invariant($"{time.Seconds:00}s");
        string minutes = time.Minutes == 0 && time.Seconds == 0 ? "" : Invariant($"{time.Minutes:00}m");
        return Invariant($"{(int)time.TotalHours}h{minutes}{seconds}");
    }
}
