using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Finds exact overlaps between two HEALPix grids. Both cut the same twelve base cells into equal squares, so their
/// cells overlap in rectangles.
/// </summary>
internal sealed class HealpixOverlapFinder(HealpixGrid from, HealpixGrid to) : OverlapFinder(from, to)
{
    private readonly HealpixGrid _from = from;
    private readonly HealpixGrid _to = to;

    public override bool IsExact => true;

    public override double TargetsPerCellIn(int ring) => (double)_to.CellCount / _from.CellCount;

    [MethodImpl(Hot.Loop)]
    public override void FindOverlaps(SourcePart part, List<Overlap> found)
    {
        var (face, x, y) = _from.Numbering.ToFace(_from.Numbering.DiamondOf(part.Cell));
        var columns = TargetsAlong(x).Subrange(part.Tile.U, part.Tile.SizeU);
        var rows = TargetsAlong(y).Subrange(part.Tile.V, part.Tile.SizeV);
        for (long column = columns.Start; column < columns.End; column++)
        {
            double columnFraction = FractionIn(column, x);
            for (long row = rows.Start; row < rows.End; row++)
            {
                long target = _to.Numbering.NumberOf(_to.Numbering.FromFace(face, column, row));
                found.Add(new Overlap(target, columnFraction * FractionIn(row, y)));
            }
        }
    }

    // The unit is a base cell's side divided by both Nsides. A source cell is then the target's Nside wide, and a
    // target cell is the source's Nside wide.
    [MethodImpl(Hot.Inline)]
    private IndexRange<long> TargetsAlong(long source) =>
        IntervalMath.OverlappingCells(source * _to.Nside, (source + 1) * _to.Nside, _from.Nside);

    [MethodImpl(Hot.Inline)]
    private double FractionIn(long target, long source)
    {
        long length = IntervalMath.OverlapLength(target, source * _to.Nside, (source + 1) * _to.Nside, _from.Nside);
        return (double)length / _to.Nside;
    }
}
