using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Finds exact overlaps between two HEALPix grids. Both cut the same twelve base cells into equal squares, so their
/// cells overlap in rectangles.
/// </summary>
internal sealed class HealpixOverlaps(HealpixGrid from, HealpixGrid to) : Overlaps(from, to)
{
    private readonly HealpixGrid _from = from;
    private readonly HealpixGrid _to = to;

    public override bool IsExact => true;

    public override double TargetsPerCellIn(int ring) => (double)_to.CellCount / _from.CellCount;

    [MethodImpl(Hot.Loop)]
    public override void Split(SourcePart part, List<Overlap> found)
    {
        var (face, x, y) = _from.Numbering.OnFace(_from.Numbering.DiamondOf(part.Cell));
        var columns = TargetsAlong(x).Portion(part.Tile.U, part.Tile.Length);
        var rows = TargetsAlong(y).Portion(part.Tile.V, part.Tile.Breadth);
        for (long column = columns.Start; column < columns.End; column++)
        {
            double shareAcross = ShareIn(column, x);
            for (long row = rows.Start; row < rows.End; row++)
            {
                long target = _to.Numbering.NumberOf(_to.Numbering.FromFace(face, column, row));
                found.Add(new Overlap(target, shareAcross * ShareIn(row, y)));
            }
        }
    }

    // The unit is a base cell's side divided by both Nsides. A source cell is then the target's Nside wide, and a
    // target cell is the source's Nside wide.
    [MethodImpl(Hot.Inline)]
    private IndexRange<long> TargetsAlong(long source) =>
        LineCells.Overlapping(source * _to.Nside, (source + 1) * _to.Nside, _from.Nside);

    [MethodImpl(Hot.Inline)]
    private double ShareIn(long target, long source)
    {
        long length = LineCells.OverlapLength(target, source * _to.Nside, (source + 1) * _to.Nside, _from.Nside);
        return (double)length / _to.Nside;
    }
}
