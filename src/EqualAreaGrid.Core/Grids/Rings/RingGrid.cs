using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>The ring engine: a list of cell counts laid on a surface, numbered from 1, ring by ring, from θ = 0.</summary>
internal abstract partial class RingGrid : Grid
{
    /// <summary>In columns. The estimate of a column errs by under 4e-16 times the cells in the ring, so by under 4e-8.</summary>
    private const double NearEdge = 1e-6;

    private readonly RingTable _table;

    protected RingGrid(string id, string kind, Surface surface, RingTable table, int firstRing = 1)
        : base(id, kind, surface, table.Count - 1 + firstRing, table.CellsBefore(table.Count)) =>
        (_table, FirstRing) = (table, firstRing);

    internal sealed override int FirstRing { get; }

    internal override double Resolution => 180.0 / Rings;

    /// <summary>The ring at a level, or the nearest one where the level is off the grid.</summary>
    public int RingNearest(double level) =>
        FirstRing
        + _table.RingAt(Math.Clamp(level, Math.Min(Surface.Pole, Surface.Rim), Math.Max(Surface.Pole, Surface.Rim)));

    [MethodImpl(Hot.Loop)]
    internal sealed override long Locate(Position position)
    {
        int index = _table.RingAt(position.Level);
        return index < 0 ? Outside : _table.CellsBefore(index) + ColumnAt(position.Angle, _table.CellsIn(index)) + 1;
    }

    internal sealed override long CellAt(int ring, long column) => _table.CellsBefore(ring - FirstRing) + column + 1;

    [MethodImpl(Hot.Loop)]
    internal override CellShape ShapeOf(long cell)
    {
        var (ring, column) = PlaceOf(cell);
        var (cells, inner, middle, outer) = ShapeOfRing(ring);
        return new(
            ring,
            inner,
            middle,
            outer,
            new(column, cells),
            new(2 * column + 1, 2 * cells),
            new(column + 1, cells)
        );
    }

    [MethodImpl(Hot.Loop)]
    internal override RingShape ShapeOfRing(int ring)
    {
        int index = ring - FirstRing;
        double inner = _table.LevelOf(index),
            outer = _table.LevelOf(index + 1);
        return new(_table.CellsIn(index), inner, (inner + outer) / 2, outer);
    }

    internal sealed override Func<double, double, Position> PatchOf(long cell)
    {
        var shape = ShapeOf(cell);
        double before = Surface.ShareBetween(Surface.Pole, shape.Inner),
            within = Surface.ShareBetween(shape.Inner, shape.Outer);
        return (outward, eastward) =>
            new(
                Surface.LevelAt(Math.Min(1, before + outward * within), 1),
                Numbers.Between(shape.West.Degrees, shape.East.Degrees, eastward)
            );
    }

    /// <summary>Edges that give every cell the same area: the one after C of N cells encloses the share C / N.</summary>
    protected static RingTable EqualAreas(Surface surface, int rings, Func<int, long> cellsIn) =>
        new(rings, cellsIn, (_, inside, total) => surface.LevelAt(inside, total));

    private protected sealed override IEnumerable<long> CellsTouching(long cell)
    {
        var (ring, column) = PlaceOf(cell);
        long cells = ShapeOfRing(ring).Cells;
        for (int other = Math.Max(FirstRing, ring - 1); other <= Math.Min(Rings, ring + 1); other++)
        {
            // The columns whose closed spans meet this one's; or all of them, in a ring that meets at a pole.
            long others = ShapeOfRing(other).Cells;
            bool meetAtPole = other == ring && (ring == FirstRing || (ring == Rings && Surface.IsClosed));
            long first = meetAtPole ? 0 : (column * others + cells - 1) / cells - 1;
            long last = meetAtPole ? others - 1 : (column + 1) * others / cells;
            for (long touching = first; touching <= last; touching++)
            {
                yield return CellAt(other, Numbers.Wrap(touching, others));
            }
        }
    }

    /// <summary>
    /// The column that holds an angle. Near an edge, the estimate is checked against the very numbers that cells report,
    /// negative ones for negative angles: adding 360 first would round a point on an edge off it.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static long ColumnAt(double angle, long cells)
    {
        double estimate = angle * (1.0 / 360) * cells,
            floor = Math.Floor(estimate);
        long column = (long)floor;
        if (estimate - floor is < NearEdge or > 1 - NearEdge)
        {
            column +=
                angle < new Turn(column, cells).Degrees ? -1
                : angle >= new Turn(column + 1, cells).Degrees ? 1
                : 0;
            column = column == cells ? 0 : column;
        }

        // A negative column counts back from the end. Half of all longitudes are negative, so no branch decides it.
        return column + (cells & column >> 63);
    }

    private (int Ring, long Column) PlaceOf(long cell)
    {
        int index = _table.RingHolding(cell - 1);
        return (index + FirstRing, cell - 1 - _table.CellsBefore(index));
    }
}
