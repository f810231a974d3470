using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>
/// A grid laid on a page: x from −1 to 1, and y downward from −<see cref="Aspect"/> to <see cref="Aspect"/>.
/// </summary>
internal abstract class Projection(Grid grid)
{
    /// <summary>True to a fiftieth of a pixel, or a 200th of a cell where that is less, to bear zooming.</summary>
    protected Tracer Tracer => new(Math.Min(4e-5, CellWidth / 200), LongestChord: 0.1);

    public Grid Grid => grid;

    public abstract string Name { get; }

    /// <summary>Height over width.</summary>
    public abstract double Aspect { get; }

    /// <summary>The side of a square with the area of a typical cell on the page.</summary>
    public abstract double CellWidth { get; }

    public abstract List<Point> Frame { get; }

    /// <summary>A box that holds all of the Earth that is in view.</summary>
    public abstract EarthBox Window { get; }

    /// <summary>About how many degrees of a great circle one unit of the page is.</summary>
    public abstract double DegreesPerUnit { get; }

    /// <summary>The longitude and latitude at the middle of the page.</summary>
    public abstract Point Center { get; }

    public abstract IEnumerable<List<Point>> Graticule { get; }

    public abstract IEnumerable<MapLabel> Labels { get; }

    /// <summary>Where a position in the grid's own terms is.</summary>
    public abstract Point PointOf(Position position);

    /// <summary>Where a longitude and latitude within the <see cref="Window"/> is.</summary>
    public abstract Point Project(Point place);

    /// <summary>
    /// The cell at a point: <see cref="Grid.Outside"/> where the map shows more than the grid, and
    /// <see cref="Grid.Impossible"/> off the map.
    /// </summary>
    public abstract long CellAt(Point point);

    /// <summary>Fills an array with the cells at even steps across the page. The others are scratch space.</summary>
    [MethodImpl(Hot.Loop)]
    public virtual void CellsAcross(double y, long[] cells, double[] latitudes, double[] longitudes)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = CellAt(new Point((2 * i + 1.0) / cells.Length - 1, y));
        }
    }

    public Point CenterOf(long cell) => PointOf(Grid.ShapeOf(cell).Center);

    public abstract IEnumerable<List<Point>> OutlineOf(long cell);

    /// <summary>Such as 30°S; or on the sky, −30°.</summary>
    public static string LatitudeText(double degrees, bool celestial)
    {
        if (celestial)
        {
            return Invariant($"{degrees:+0.######;−0.######;0}°");
        }

        string side = degrees switch
        {
            > 0 => "N",
            < 0 => "S",
            _ => "",
        };
        return Invariant($"{Math.Abs(degrees):0.######}°{side}");
    }

    /// <summary>Whether longitude is right ascension.</summary>
    public bool CountsHours(bool celestial) =>
        celestial && grid.Surface.Frame?.Coordinates is null or Coordinates.Equatorial;

    /// <summary>Such as 30°E; or on the sky, 2h30m or 330°.</summary>
    public string LongitudeText(double degrees, bool celestial)
    {
        if (CountsHours(celestial))
        {
            return HoursText(degrees);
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

        string side = degrees > 0 ? "E" : "W";
        return Invariant($"{Math.Abs(degrees):0.######}°{side}");
    }

    /// <summary>Evenly spaced numbers, with both ends.</summary>
    protected static IEnumerable<double> Steps(int from, int to, int step)
    {
        for (int value = from; value <= to; value += step)
        {
            yield return value;
        }
    }

    private static string HoursText(double degrees)
    {
        var time = TimeSpan.FromSeconds(Math.Round(240 * (degrees == 360 ? degrees : Degrees.WrapPositive(degrees))));
        string seconds = time.Seconds == 0 ? "" : Invariant($"{time.Seconds:00}s");
        string minutes = time.Minutes == 0 && time.Seconds == 0 ? "" : Invariant($"{time.Minutes:00}m");
        return Invariant($"{(int)time.TotalHours}h{minutes}{seconds}");
    }
}
