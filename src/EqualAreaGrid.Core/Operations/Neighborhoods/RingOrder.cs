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
    private readonly Dictionary<int, Ring> _rings = [];
    private readonly (HealpixNumbering Nested, HealpixNumbering ByRing)? _numberings;

    public RingOrder(Grid grid, Reach reach)
    {
        Grid = grid;
        Reach = reach;
        if (grid is HealpixGrid { Numbering.IsNested: true } healpix)
        {
            _numberings = (healpix.Numbering, new HealpixNumbering(healpix.Nside, nested: false));
        }
    }

    public Grid Grid { get; }

    public Reach Reach { get; }

    [MethodImpl(Hot.Loop)]
    public long PlaceOf(long cell) =>
        _numberings is var (nested, byRing) ? byRing.NumberOf(nested.DiamondOf(cell)) : cell;

    [MethodImpl(Hot.Loop)]
    public long CellAt(long place) =>
        _numberings is var (nested, byRing) ? nested.NumberOf(byRing.DiamondOf(place)) : place;

    public Ring RingHolding(long place) => RingNumbered(Grid.AnchorOf(CellAt(place)).Ring);

    public Ring RingNumbered(int number)
    {
        if (!_rings.TryGetValue(number, out var ring))
        {
            ring = Describe(number);
            _rings.Add(number, ring);
        }

        return ring;
    }

    private Ring Describe(int number)
    {
        long firstCell = Grid.CellAt(number, 0);
        long cells = Grid.ShapeOfRing(number).Cells;
        var centre = Grid.ShapeOf(firstCell).Center;
        double phase = Degrees.WrapPositive(centre.Angle) / 360 * cells;
        double area = Grid.CellAreaIn(number);
        return new Ring(number, PlaceOf(firstCell), cells, phase, Reach.FromPole(centre.Level), area);
    }
}
