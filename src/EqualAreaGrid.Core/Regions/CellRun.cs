using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Consecutive cells of a ring, starting at a column, that each have the same share of their area inside a region.
/// </summary>
internal readonly record struct CellRun(int Ring, long Column, long Count, double Share)
{
    public static CellRun ForCell(Grid grid, long cell, double share)
    {
        var shape = grid.ShapeOf(cell);
        long cells = grid.ShapeOfRing(shape.Ring).Cells;
        double angleFromFirst = shape.Angle.Degrees - grid.ShapeOf(grid.CellAt(shape.Ring, 0)).Angle.Degrees;
        long column = Numbers.Modulo((long)Math.Round(angleFromFirst / 360 * cells), cells);
        return new CellRun(shape.Ring, column, Count: 1, share);
    }

    /// <summary>Orders runs by ring, and then eastward.</summary>
    public static int Compare(CellRun one, CellRun other) =>
        one.Ring == other.Ring ? one.Column.CompareTo(other.Column) : one.Ring.CompareTo(other.Ring);

    public IEnumerable<long> CellsOf(Grid grid)
    {
        for (long column = Column; column < Column + Count; column++)
        {
            yield return grid.CellAt(Ring, column);
        }
    }

    public IEnumerable<CellRun> SplitIntoCells()
    {
        for (long column = Column; column < Column + Count; column++)
        {
            yield return new CellRun(Ring, column, Count: 1, Share);
        }
    }
}
