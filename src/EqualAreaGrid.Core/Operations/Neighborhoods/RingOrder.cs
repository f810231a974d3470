using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>
/// Numbers cells ring by ring and along each ring, so that neighbours form few ranges. This number is the cell's
/// ordinal. It equals the cell number on every grid but nested HEALPix, where it is the RING-scheme number.
/// </summary>
internal sealed class RingOrder
{
    private readonly Dictionary<int, RingLayout> _rings = [];
    private readonly (HealpixNumbering Nested, HealpixNumbering ByRing)? _numberings;

    public RingOrder(Grid grid, Neighborhood neighborhood)
    {
        Grid = grid;
        Neighborhood = neighborhood;
        if (grid is HealpixGrid { Numbering.IsNested: true } healpix)
        {
            _numberings = (healpix.Numbering, new HealpixNumbering(healpix.Nside, nested: false));
        }
    }

    public Grid Grid { get; }

    public Neighborhood Neighborhood { get; }

    [MethodImpl(Hot.Loop)]
    public long OrdinalOf(long cell) =>
        _numberings is var (nested, byRing) ? byRing.NumberOf(nested.DiamondOf(cell)) : cell;

    [MethodImpl(Hot.Loop)]
    public long CellAt(long ordinal) =>
        _numberings is var (nested, byRing) ? nested.NumberOf(byRing.DiamondOf(ordinal)) : ordinal;

    public RingLayout RingContaining(long ordinal) => GetRing(Grid.AnchorOf(CellAt(ordinal)).Ring);

    public RingLayout GetRing(int number)
    {
        if (!_rings.TryGetValue(number, out var ring))
        {
            ring = CreateRing(number);
            _rings.Add(number, ring);
        }

        return ring;
    }

    private RingLayout CreateRing(int number)
    {
        long firstCell = Grid.CellAt(number, 0);
        long cells = Grid.ShapeOfRing(number).Cells;
        var center = Grid.ShapeOf(firstCell).Center;
        double phase = Degrees.WrapPositive(center.Angle) / 360 * cells;
        double area = Grid.CellAreaIn(number);
        return new RingLayout(
            number,
            OrdinalOf(firstCell),
            cells,
            phase,
            Neighborhood.DistanceFromPole(center.Level),
            area
        );
    }
}
