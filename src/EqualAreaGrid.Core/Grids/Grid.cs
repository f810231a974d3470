using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid;

/// <summary>
/// A division of a surface (the Earth, the sky, or the area round a station) into numbered cells that lie in rings.
/// Create one with <see cref="Parse"/>. Immutable, and safe to share between threads.
/// </summary>
/// <example>
/// <code>
/// var grid = Grid.Parse("polar:5");
/// long boston = grid.Locate(42.5, -71);    // 45
/// </code>
/// </example>
public abstract partial class Grid : IEquatable<Grid>
{
    /// <summary>The value that <c>Locate</c> returns for a valid position that the grid does not cover.</summary>
    public const long Outside = -1;

    /// <summary>The value that <c>Locate</c> returns for invalid coordinates, such as NaN or latitude 91.</summary>
    public const long Impossible = -2;

    private protected Grid(string id, string kind, Surface surface, int rings, long cellCount)
    {
        Id = id;
        Kind = kind;
        Surface = surface;
        Rings = rings;
        CellCount = cellCount;
    }

    /// <summary>
    /// The grid's canonical id, such as <c>sreag:18</c>, from which <see cref="Parse"/> rebuilds it. It is the same
    /// under every culture.
    /// </summary>
    public string Id { get; }

    /// <summary>The kind of grid: Polar, SREAG, Ring, HEALPix, LatLon, ISIN or ISCCP.</summary>
    public string Kind { get; }

    /// <summary>
    /// The number of rings, which count from 1. A polar grid's central cell is ring 0, and is not included.
    /// </summary>
    public int Rings { get; }

    /// <summary>The number of cells in the grid.</summary>
    public long CellCount { get; }

    /// <summary>The lowest cell number: 0 for HEALPix, otherwise 1.</summary>
    public long FirstCell => LowestNumber;

    internal Surface Surface { get; }

    internal long LastCell => FirstCell + CellCount - 1;

    internal virtual int FirstRing => 1;

    /// <summary>The nominal width of a cell, in degrees; on a disc or a cap, in the unit of the radius.</summary>
    internal abstract double Resolution { get; }

    /// <summary>The radius δr of a polar grid's central cell on the equal-area map; null for other grids.</summary>
    internal virtual double? UnitRadius => null;

    internal virtual bool IsEqualArea => true;

    internal double MeanCellArea => Surface.Area / CellCount;

    internal double SmallestCellArea => RingsOfExtremeArea().Min(CellAreaIn);

    internal double LargestCellArea => RingsOfExtremeArea().Max(CellAreaIn);

    private protected virtual long LowestNumber => 1;

    /// <summary>Creates a grid from its id, such as <c>sreag:18</c> or <c>healpix:64:nested</c>.</summary>
    /// <exception cref="GridException">The id is malformed, or its size is out of range.</exception>
    public static Grid Parse(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return GridIdParser.Parse(id);
    }

    /// <summary>Returns the number of the cell that contains a position.</summary>
    /// <param name="first">The first coordinate: by default, latitude in degrees.</param>
    /// <param name="second">The second coordinate: by default, longitude in degrees.</param>
    /// <param name="coordinates">The kind of the two coordinates, which gives their order and units.</param>
    /// <returns>The cell number, or <see cref="Outside"/> or <see cref="Impossible"/>.</returns>
    /// <exception cref="GridException">The grid does not support this kind of coordinates.</exception>
    public long Locate(double first, double second, Coordinates coordinates = Coordinates.LatitudeLongitude)
    {
        RequireCoordinates(coordinates);
        return LocateScalar(coordinates, first, second);
    }

    /// <summary>
    /// Finds the cell of each of many positions. The results are the same as for one position at a time, and come many
    /// times as fast where vector instructions can be used.
    /// </summary>
    /// <param name="first">The first coordinates: by default, latitudes in degrees.</param>
    /// <param name="second">The second coordinates: by default, longitudes in degrees.</param>
    /// <param name="cells">Receives each cell number, or <see cref="Outside"/> or <see cref="Impossible"/>.</param>
    /// <param name="coordinates">The kind of the coordinates, which gives their order and units.</param>
    /// <exception cref="ArgumentException">The coordinates and the cells differ in length.</exception>
    /// <exception cref="GridException">The grid does not support this kind of coordinates.</exception>
    public void Locate(
        double[] first,
        double[] second,
        long[] cells,
        Coordinates coordinates = Coordinates.LatitudeLongitude
    )
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        ArgumentNullException.ThrowIfNull(cells);
        RequireSameLength(first.Length, second.Length, cells.Length);
        LocateBatch(cells.Length, first, second, cells, coordinates);
    }

    /// <summary>
    /// Returns a cell's centre, edges and area. The type of the result depends on the grid's surface: see
    /// <see cref="ICell"/>.
    /// </summary>
    /// <exception cref="GridException">The grid has no cell with this number.</exception>
    [MethodImpl(Hot.Loop)]
    public ICell GetCell(long cellNumber)
    {
        RequireCell(cellNumber);
        var shape = ShapeOf(cellNumber);
        return Surface.Describe(new CellInfo(Id, cellNumber, CellAreaIn(shape.Ring), shape));
    }

    /// <summary>
    /// Returns a ring's cell count and edges. The type of the result depends on the grid's surface: see
    /// <see cref="IRing"/>.
    /// </summary>
    /// <exception cref="GridException">The grid has no ring with this number.</exception>
    public IRing GetRing(int ring)
    {
        RequireRing(ring);
        long firstCell = CellAt(ring, 0);
        var facts = new RingInfo(Id, ring, firstCell, CellAreaIn(ring), ShapeOfRing(ring), NominalLevelOf(ring));
        return Surface.Describe(facts);
    }

    /// <summary>Returns the grid's cell area, resolution and other measures by which grids are compared.</summary>
    public GridParameters GetParameters() => new(this);

    /// <summary>True if the two grids have the same <see cref="Id"/>.</summary>
    public bool Equals(Grid? other) => Id == other?.Id;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as Grid);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => StringComparer.Ordinal.GetHashCode(Id);

    /// <summary>Returns the grid's <see cref="Id"/>.</summary>
    public sealed override string ToString() => Id;

    /// <summary>Returns the cell that contains a valid position, or <see cref="Outside"/>.</summary>
    internal abstract long Locate(Position position);

    /// <summary>Returns the cell in a column of a ring. Columns count from 0, eastward from the ring's start.</summary>
    internal abstract long CellAt(int ring, long column);

    internal abstract CellShape ShapeOf(long cell);

    internal abstract RingShape ShapeOfRing(int ring);

    /// <summary>
    /// Returns a cell's patch: a function that maps (u, v) in the unit square onto the cell, keeping areas in
    /// proportion. The angle is continuous across the cell, and does not wrap.
    /// </summary>
    internal abstract Func<double, double, Position> PatchOf(long cell);

    // The next three methods split a patch into parts, so that what a ring's cells have in common is computed once.

    /// <summary>
    /// Maps a patch's (u, v) linearly to axes on which the level depends on the outward coordinate alone.
    /// </summary>
    internal abstract (double Outward, double Eastward) ToRingAxes(double u, double v);

    /// <summary>Returns a function from an outward coordinate to the line through the ring's cells there.</summary>
    internal abstract Func<double, PatchLine> PatchLinesOf(int ring);

    internal abstract PatchAnchor AnchorOf(long cell);

    /// <summary>
    /// Lists the cells that share an edge or a corner with a cell, in any order. The list may have repeats, and may
    /// include the cell itself.
    /// </summary>
    private protected abstract IEnumerable<long> CellsTouching(long cell);

    /// <summary>Lists the cells that share an edge or a corner with a cell, in ascending order.</summary>
    internal IEnumerable<long> NeighborsOf(long cell)
    {
        RequireCell(cell);
        return new SortedSet<long>(CellsTouching(cell)).Where(other => other != cell);
    }

    internal virtual double CellAreaIn(int ring) => MeanCellArea;

    internal double AreaOf(long cell) => IsEqualArea ? MeanCellArea : CellAreaIn(AnchorOf(cell).Ring);

    /// <summary>
    /// Converts an area to steradians, so that spheres of different radii can be compared. On a flat disc, the area is
    /// returned unchanged.
    /// </summary>
    internal double SolidAngleOf(double area) => area / Numbers.Square(Surface.SphereRadius ?? 1);

    /// <summary>Returns the level that a ring's middle would have if all rings were equally wide.</summary>
    internal virtual double NominalLevelOf(int ring) => 90.0 * (Rings + 1.0 - 2.0 * ring) / Rings;

    /// <summary>Lists candidates for the ring whose middle is farthest from its nominal level.</summary>
    internal virtual IEnumerable<int> RingsOfLargestOffset() => AllRings();

    /// <summary>Lists candidates for the rings with the smallest and the largest cells.</summary>
    internal virtual IEnumerable<int> RingsOfExtremeArea() => [FirstRing, (Rings + 1) / 2];

    internal IEnumerable<int> AllRings() => Enumerable.Range(FirstRing, Rings - FirstRing + 1);

    internal IEnumerable<long> AllCells()
    {
        for (long cell = FirstCell; cell <= LastCell; cell++)
        {
            yield return cell;
        }
    }

    internal IEnumerable<long> CellsOfRing(int ring)
    {
        RequireRing(ring);
        long count = ShapeOfRing(ring).Cells;
        for (long column = 0; column < count; column++)
        {
            yield return CellAt(ring, column);
        }
    }

    internal void RequireCell(long cell)
    {
        if (cell < FirstCell || cell > LastCell)
        {
            throw new GridException(
                ErrorId.CellOutOfRange,
                $"{Id} has no cell {cell}: its cells are {FirstCell} to {LastCell}."
            );
        }
    }

    internal void RequireCoordinates(Coordinates coordinates)
    {
        if (!Surface.Supports(coordinates))
        {
            string hint = SkyFrame.All.Any(frame => frame.Coordinates == coordinates) ? " Its id names no frame." : "";
            throw new GridException(ErrorId.IncompatibleGrid, $"{Id} takes {Surface.SupportedCoordinatesText}.{hint}");
        }
    }

    private void RequireRing(int ring)
    {
        if (ring < FirstRing || ring > Rings)
        {
            throw new GridException(
                ErrorId.RingOutOfRange,
                $"{Id} has no ring {ring}: its rings are {FirstRing} to {Rings}."
            );
        }
    }

    private static void RequireSameLength(int first, int second, int cells)
    {
        if (first != cells || second != cells)
        {
            throw new ArgumentException("The coordinates and the cells must have the same length.", nameof(cells));
        }
    }

    /// <summary>
    /// Returns the cell of one position, or <see cref="Outside"/> or <see cref="Impossible"/>. The caller must have
    /// checked that the grid supports the kind of coordinates.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    internal long LocateScalar(Coordinates coordinates, double first, double second)
    {
        if (!Position.IsValid(coordinates, first, second))
        {
            return Impossible;
        }

        return Locate(Surface.PositionOf(coordinates, first, second));
    }
}
