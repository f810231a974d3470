using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// A grid defined by a surface and the number of cells in each ring. Cells are numbered from 1, ring by ring, and
/// eastward from <see cref="StartAngle"/> in each.
/// </summary>
internal abstract partial class RingGrid : Grid
{
    /// <summary>
    /// A position this close to a cell's side, in cell widths, gets an exact check. The error in the estimate of a
    /// column is under 1e-15 times the ring's cell count, and so under 1e-7.
    /// </summary>
    internal const double EdgeMargin = 1e-6;

    private readonly RingTable _table;

    protected RingGrid(
        string id,
        string kind,
        Surface surface,
        RingTable table,
        int firstRing = 1,
        bool startsAt180 = false
    )
        : base(id, kind, surface, table.Count - 1 + firstRing, table.CellsBefore(table.Count))
    {
        _table = table;
        FirstRing = firstRing;
        HalfTurnsBack = startsAt180 ? 1 : 0;
        StartAngle = -180 * HalfTurnsBack;
    }

    /// <summary>The angle at which column 0 of every ring starts: 0 or −180.</summary>
    internal double StartAngle { get; }

    /// <summary><see cref="StartAngle"/> divided by −180, for integer arithmetic: 0 or 1.</summary>
    internal int HalfTurnsBack { get; }

    /// <summary>The rings' edges, for code that repeats the lookup elsewhere, as in SQL.</summary>
    internal RingTable Table => _table;

    internal sealed override int FirstRing { get; }

    internal override double Resolution => 180.0 / Rings;

    /// <summary>Returns the ring that contains a level, or the nearest ring if the level is off the grid.</summary>
    public int NearestRing(double level)
    {
        double lowest = Math.Min(Surface.Pole, Surface.Rim);
        double highest = Math.Max(Surface.Pole, Surface.Rim);
        return FirstRing + _table.RingAt(Math.Clamp(level, lowest, highest));
    }

    [MethodImpl(Hot.Loop)]
    internal sealed override long Locate(Position position)
    {
        int index = _table.RingAt(position.Level);
        if (index < 0)
        {
            return Outside;
        }

        return _table.CellsBefore(index) + ColumnAt(position.Angle, _table.CellsIn(index)) + 1;
    }

    internal sealed override long CellAt(int ring, long column) => _table.CellsBefore(ring - FirstRing) + column + 1;

    [MethodImpl(Hot.Loop)]
    internal override CellShape ShapeOf(long cell)
    {
        var (ring, column) = RingAndColumnOf(cell);
        var (cells, inner, middle, outer) = ShapeOfRing(ring);

        // A centre is from 0 to 360, so a cell that straddles angle 0 has a negative western edge.
        long halfCells = 2 * column + 1 - HalfTurnsBack * cells;
        halfCells += halfCells < 0 ? 2 * cells : 0;
        var west = new TurnFraction(halfCells - 1, 2 * cells);
        var center = new TurnFraction(halfCells, 2 * cells);
        var east = new TurnFraction(halfCells + 1, 2 * cells);
        return new CellShape(ring, inner, middle, outer, west, center, east);
    }

    [MethodImpl(Hot.Loop)]
    internal override RingShape ShapeOfRing(int ring)
    {
        int index = ring - FirstRing;
        double inner = _table.LevelOf(index);
        double outer = _table.LevelOf(index + 1);
        return new RingShape(_table.CellsIn(index), inner, (inner + outer) / 2, outer);
    }

    internal sealed override Func<double, double, Position> PatchOf(long cell)
    {
        var shape = ShapeOf(cell);
        var lineAt = PatchLinesOf(shape.Ring);
        return (outward, eastward) =>
        {
            double angle = Numbers.Lerp(shape.West.Degrees, shape.East.Degrees, eastward);
            return new Position(lineAt(outward).Level, angle);
        };
    }

    internal sealed override (double Outward, double Eastward) ToRingAxes(double u, double v) => (u, v);

    internal sealed override Func<double, PatchLine> PatchLinesOf(int ring)
    {
        var shape = ShapeOfRing(ring);
        double fractionBefore = Surface.AreaFractionBetween(Surface.Pole, shape.Inner);
        double fractionWithin = Surface.AreaFractionBetween(shape.Inner, shape.Outer);
        double cellWidth = 360.0 / shape.Cells;
        return outward =>
        {
            double fraction = Math.Min(1, fractionBefore + outward * fractionWithin);
            return new PatchLine(Surface.LevelAt(fraction, 1), cellWidth);
        };
    }

    [MethodImpl(Hot.Loop)]
    internal sealed override PatchAnchor AnchorOf(long cell)
    {
        var (ring, column) = RingAndColumnOf(cell);
        return new PatchAnchor(ring, Meridian: StartAngle, Steps: column);
    }

    /// <summary>
    /// Creates a table whose edges give every cell the same area: the edge after C of N cells encloses the fraction C /
    /// N of the surface.
    /// </summary>
    protected static RingTable CreateEqualAreaTable(Surface surface, int rings, Func<int, long> cellsIn) =>
        new(rings, cellsIn, (_, inside, total) => surface.LevelAt(inside, total));

    private protected sealed override IEnumerable<long> CellsTouching(long cell)
    {
        var (ring, column) = RingAndColumnOf(cell);
        int firstRing = Math.Max(FirstRing, ring - 1);
        int lastRing = Math.Min(Rings, ring + 1);
        for (int otherRing = firstRing; otherRing <= lastRing; otherRing++)
        {
            long otherCells = ShapeOfRing(otherRing).Cells;
            var (first, last) = ColumnsTouching(ring, column, otherRing);
            for (long touching = first; touching <= last; touching++)
            {
                yield return CellAt(otherRing, Numbers.Modulo(touching, otherCells));
            }
        }
    }

    /// <summary>
    /// Returns the columns of another ring whose spans of angle meet a cell's, if only at an end. They may run past
    /// either end of that ring.
    /// </summary>
    private (long First, long Last) ColumnsTouching(int ring, long column, int otherRing)
    {
        long cells = ShapeOfRing(ring).Cells;
        long otherCells = ShapeOfRing(otherRing).Cells;
        bool meetsAtPole = ring == FirstRing || (ring == Rings && Surface.IsClosed);
        if (otherRing == ring && meetsAtPole)
        {
            return (0, otherCells - 1);
        }

        long first = (column * otherCells + cells - 1) / cells - 1;
        long last = (column + 1) * otherCells / cells;
        return (first, last);
    }

    /// <summary>
    /// Returns the column that contains an angle. Near a side, the estimate is checked against the exact numbers that
    /// cells report, which are negative for negative angles: adding 360 first would round a point off an edge.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private long ColumnAt(double angle, long cells)
    {
        double estimate = (angle - StartAngle) * (1.0 / 360) * cells;
        double floor = Math.Floor(estimate);
        long column = (long)floor;
        if (estimate - floor is < EdgeMargin or > 1 - EdgeMargin)
        {
            if (angle < WestEdgeOf(column, cells))
            {
                column--;
            }
            else if (angle >= WestEdgeOf(column + 1, cells))
            {
                column++;
            }

            // In a ring that starts at −180, longitude 180 is in the last cell, as in NASA's own code.
            if (angle == 180 && column == cells)
            {
                column--;
            }
        }

        if (column >= cells)
        {
            return column - cells;
        }

        // A negative column counts back from the end. Half of all longitudes are negative, so this avoids a branch.
        long allOnesIfNegative = column >> 63;
        return column + (cells & allOnesIfNegative);
    }

    private double WestEdgeOf(long column, long cells) =>
        new TurnFraction(2 * column - HalfTurnsBack * cells, 2 * cells).Degrees;

    private (int Ring, long Column) RingAndColumnOf(long cell)
    {
        int index = _table.RingOfCell(cell - 1);
        long column = cell - 1 - _table.CellsBefore(index);
        return (index + FirstRing, column);
    }
}
