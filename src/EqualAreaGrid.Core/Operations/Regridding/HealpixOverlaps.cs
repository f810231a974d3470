using EqualAreaGrid.Healpix;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Every HEALPix grid cuts the same twelve base cells into equal squares, so any two overlap in rectangles.
/// </summary>
internal sealed class HealpixOverlaps(HealpixGrid from, HealpixGrid to) : Overlaps
{
    public override bool IsExact => true;

    public override void Split(long cell, Action<long, double> add)
    {
        var (face, x, y) = from.Numbering.OnFace(from.Numbering.DiamondOf(cell));
        foreach (var (column, across) in Along(x))
        {
            foreach (var (row, along) in Along(y))
            {
                add(to.Numbering.NumberOf(to.Numbering.FromFace(face, column, row)), across * along);
            }
        }
    }

    private IEnumerable<(long Index, double Share)> Along(long index)
    {
        long start = index * to.Nside;
        long end = start + to.Nside;
        for (long target = start / from.Nside; target * from.Nside < end; target++)
        {
            yield return (
                target,
                (double)(Math.Min(end, (target + 1) * from.Nside) - Math.Max(start, target * from.Nside)) / to.Nside
            );
        }
    }
}
