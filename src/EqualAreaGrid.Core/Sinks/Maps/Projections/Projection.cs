namespace EqualAreaGrid.Maps;

/// <summary>Text beside the map, on the side that <paramref name="Outward"/> points to; or on the map, if that is no direction.</summary>
internal readonly record struct MapLabel(Point At, string Text, Point Outward = default);

/// <summary>A grid laid on a page: x from −1 to 1, and y downward from −<see cref="Aspect"/> to <see cref="Aspect"/>.</summary>
internal abstract class Projection(Grid grid)
{
    /// <summary>True to a fiftieth of a pixel, or a 200th of a cell where that is less, so that it bears zooming.</summary>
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
    public static Projection For(Grid grid, MapProjection? chosen, bool celestial) =>
        chosen is null && grid.FirstRing == 0 ? new PolarProjection(grid, celestial)
        : grid.Surface.IsOnEarth ? new WorldProjection(grid, chosen ?? MapProjection.Mollweide, celestial)
        : throw new GridException(
            ErrorId.IncompatibleGrid,
            $"{grid} has no place on Earth, so it is drawn only as its disc. Leave out -Projection."
        );

    /// <summary>Where a position in the grid's own terms is.</summary>
    public abstract Point PointOf(Position position);

    /// <summary>The cell at a point: <see cref="Grid.Outside"/> where the map shows more than the grid, <see cref="Grid.Impossible"/> off the map.</summary>
    public abstract long CellAt(Point point);

    public abstract IEnumerable<List<Point>> OutlineOf(long cell);

    protected static string Latitude(double degrees, bool celestial) =>
        celestial
            ? Invariant($"{degrees:+0.#;−0.#;0}°")
            : Invariant($"{Math.Abs(degrees)}°{(degrees > 0 ? "N" : degrees < 0 ? "S" : "")}");

    protected static string Longitude(double degrees, bool celestial) =>
        celestial
            ? Invariant($"{degrees / 15}h")
            : Invariant($"{Math.Abs(degrees)}°{(degrees % 180 == 0 ? "" : degrees > 0 ? "E" : "W")}");

    protected static IEnumerable<double> Steps(int from, int to, int step) =>
        Enumerable.Range(0, (to - from) / step + 1).Select(i => (double)(from + i * step));
}
