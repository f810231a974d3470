using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// A grid on the whole sphere whose rings are equal steps of latitude, so that the area of a cell varies by ring.
/// </summary>
internal abstract class EqualStepGrid(string id, string kind, Globe globe, RingTable table, bool startsAt180 = false)
    : RingGrid(id, kind, globe, table, startsAt180: startsAt180)
{
    internal sealed override bool IsEqualArea => false;

    internal sealed override double CellAreaIn(int ring)
    {
        var shape = ShapeOfRing(ring);
        return Surface.Area * Surface.AreaFractionBetween(shape.Inner, shape.Outer) / shape.Cells;
    }

    internal sealed override double NominalLevelOf(int ring) => ShapeOfRing(ring).Middle;
}
