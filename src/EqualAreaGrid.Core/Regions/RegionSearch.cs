using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regions;

/// <summary>Which cells a region selects.</summary>
public enum RegionMode
{
    /// <summary>Those whose centre is in it, or on its edge.</summary>
    Center,

    /// <summary>Those that share any area with it.</summary>
    Overlap,

    /// <summary>Those wholly inside it.</summary>
    Contained,
}

/// <summary>
/// Finds a region's cells by halving, first the rings and then each ring, so the work follows the answer.
/// </summary>
internal sealed class RegionSearch(Grid grid, Region region, RegionMode mode, CancellationToken cancellation = default)
{
    /// <summary>
    /// A curved cell is cut down to this share of its area, 1/65,536 of its width. What is still in doubt overlaps, and
    /// is not contained.
    /// </summary>
    private const double SmallestShare = 1.0 / (1L << 32);

    /// <summary>Ring by ring, and eastward in each.</summary>
    public IEnumerable<long> Cells()
    {
        var rings = NotOutside(grid.FirstRing, grid.Rings, SectorOfRings);
        return rings.SelectMany(ring => CellsOfRing((int)ring.Index));
    }

    private Sector SectorOfRings(long first, long last)
    {
        double inner = grid.ShapeOfRing((int)first).Inner;
        double outer = grid.ShapeOfRing((int)last).Outer;
        return Sector.Between(inner, outer, 0, 360);
    }

    private IEnumerable<long> CellsOfRing(int ring)
    {
        var shape = grid.ShapeOfRing(ring);
        double start = grid.ShapeOf(grid.CellAt(ring, 0)).West.SignedStartDegrees;
        foreach (var (column, relation) in NotOutside(0, shape.Cells - 1, SectorOfColumns))
        {
            long cell = grid.CellAt(ring, column);
            if (relation == Relation.Inside || Selects(cell))
            {
                yield return cell;
            }
        }

        Sector SectorOfColumns(long first, long last)
        {
            double west = start + 360.0 * first / shape.Cells;
            double east = start + 360.0 * (last + 1) / shape.Cells;
            return Sector.Between(shape.Inner, shape.Outer, west, east);
        }
    }

    /// <summary>The indices, in order, whose sectors are not outside the region. A range in doubt is halved.</summary>
    private IEnumerable<(long Index, Relation Relation)> NotOutside(
        long from,
        long to,
        Func<long, long, Sector> sectorOf
    )
    {
        var ranges = new Stack<(long First, long Last)>();
        ranges.Push((from, to));
        while (ranges.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (first, last) = ranges.Pop();
            var relation = RelationOf(sectorOf(first, last));
            if (relation == Relation.Outside)
            {
                continue;
            }

            if (relation == Relation.Partly && first < last)
            {
                long middle = (first + last) / 2;
                ranges.Push((middle + 1, last));
                ranges.Push((first, middle));
                continue;
            }

            for (long index = first; index <= last; index++)
            {
                yield return (index, relation);
            }
        }
    }

    private Relation RelationOf(Sector sector)
    {
        var relation = region.RelationOf(sector);

        // The centre of a polar grid's first cell is on its sector's very edge, and so may be in a region that only
        // touches it.
        if (relation == Relation.Outside && mode == RegionMode.Center && HasCenterAtPole(sector))
        {
            return Relation.Partly;
        }

        return relation;
    }

    private bool HasCenterAtPole(Sector sector) =>
        grid.FirstRing == 0 && (sector.Low == grid.Surface.Pole || sector.High == grid.Surface.Pole);

    /// <summary>Decides on a cell whose sector is partly inside.</summary>
    private bool Selects(long cell)
    {
        if (mode == RegionMode.Center)
        {
            return region.Contains(grid.ShapeOf(cell).Center);
        }

        // The sector settles it only if the cell is its sector and the region is sure.
        if (grid is RingGrid && region.IsExact)
        {
            return mode == RegionMode.Overlap;
        }

        var patch = grid.PatchOf(cell);
        if (mode == RegionMode.Overlap)
        {
            return HasPart(patch, Tile.Whole, Relation.Inside);
        }

        return !HasPart(patch, Tile.Whole, Relation.Outside);
    }

    /// <summary>Whether some part of a tile has the wanted relation to the region, or stays in doubt.</summary>
    private bool HasPart(Func<double, double, Position> patch, Tile tile, Relation wanted)
    {
        var relation = region.RelationOf(tile.BoundsOn(patch));
        if (relation != Relation.Partly)
        {
            return relation == wanted;
        }

        if (tile.Share <= SmallestShare)
        {
            return true;
        }

        var (first, second) = tile.Halves();
        return HasPart(patch, first, wanted) || HasPart(patch, second, wanted);
    }
}
