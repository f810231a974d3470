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

    public abstract IEnumerable<List<Point>> Coasts { get; }

    public abstract IEnumerable<List<Point>> Graticule { get; }

    public abstract IEnumerable<MapLabel> Labels { get; }

    /// <summary>Polar grids are drawn as their disc, and the others as the world, unless the user chooses.</summary>
    public static Projection For(Grid grid, MapProjection? chosen, bool celestial)
    {
        bool isPolar = grid.FirstRing == 0;
        if (isPolar && chosen is null)
        {
            return new PolarProjection(grid, celestial);
        }

        if (!grid.Surface.IsOnEarth)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} has no place on Earth, so it is drawn only as its disc. Leave out -Projection."
            );
        }

        return new WorldProjection(grid, chosen ?? MapProjection.Mollweide, celestial);
    }

    /// <summary>Where a position in the grid's own terms is.</summary>
    public abstract Point PointOf(Position position);

    /// <summary>
    /// The cell at a point: <see cref="Grid.Outside"/> where the map shows more than the grid, and
    /// <see cref="Grid.Impossible"/> off the map.
    /// </summary>
    public abstract long CellAt(Point point);

    public abstract IEnumerable<List<Point>> OutlineOf(long cell);

    /// <summary>Such as 30°S; or on the sky, −30°.</summary>
    protected static string LatitudeText(double degrees, bool celestial)
    {
        if (celestial)
        {
            return Invariant($"{degrees:+0.#;−0.#;0}°");
        }

        string side = degrees switch
        {
            > 0 => "N",
            < 0 => "S",
            _ => "",
        };
        return Invariant($"{Math.Abs(degrees)}°{side}");
    }

    /// <summary>Such as 30°E; or on the sky, 2h.</summary>
    protected static string LongitudeText(double degrees, bool celestial)
    {
        if (celestial)
        {
            return Invariant($"{degrees / 15}h");
        }

        if (degrees % 180 == 0)
        {
            return Invariant($"{Math.Abs(degrees)}°");
        }

        string side = degrees > 0 ? "E" : "W";
        return Invariant($"{Math.Abs(degrees)}°{side}");
    }

    /// <summary>Evenly spaced numbers, with both ends.</summary>
    protected static IEnumerable<double> Steps(int from, int to, int step)
    {
        for (int value = from; value <= to; value += step)
        {
            yield return value;
        }
    }
}
