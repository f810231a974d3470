using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Regions;

/// <summary>The rule by which a region selects cells.</summary>
public enum RegionMode
{
    /// <summary>Selects the cells whose centres are inside the region or on its edge.</summary>
    Center,

    /// <summary>Selects the cells that have any area inside the region.</summary>
    Overlap,

    /// <summary>Selects the cells that are wholly inside the region.</summary>
    Contained,
}

/// <summary>
/// Finds a region's cells by bisecting first the rings and then each ring's columns, so that the time depends on the
/// size of the result and not of the grid.
/// </summary>
internal sealed class RegionSearch(
    Grid grid,
    SurfaceRegion region,
    RegionMode mode,
    CancellationToken cancellation = default
)
{
    /// <summary>
    /// An undecided cell is bisected into tiles down to this fraction of its area, which is 1/65,536 of its width. If a
    /// tile is still undecided, the cell counts as overlapping and as not contained.
    /// </summary>
    private const double MinTileFraction = 1.0 / (1L << 32);

    /// <summary>Lists the selected cells ring by ring, and eastward in each.</summary>
    public IEnumerable<long> FindCells()
    {
        var rings = FindCandidates(grid.FirstRing, grid.Rings, SectorOfRings);
        return rings.SelectMany(ring => CellsOfRing((int)ring.Index));
    }

    private Sector SectorOfRings(long first, long last)
    {
        double inner = grid.ShapeOfRing((int)first).Inner;
        double outer = grid.ShapeOfRing((int)last).Outer;
        return Sector.FromLevels(inner, outer, 0, 360);
    }

    private IEnumerable<long> CellsOfRing(int ring)
    {
        var shape = grid.ShapeOfRing(ring);
        double start = grid.ShapeOf(grid.CellAt(ring, 0)).West.SignedStartDegrees;
        foreach (var (column, relation) in FindCandidates(0, shape.Cells - 1, SectorOfColumns))
        {
            long cell = grid.CellAt(ring, column);
            if (relation == RegionRelation.Inside || IsSelected(cell))
            {
                yield return cell;
            }
        }

        Sector SectorOfColumns(long first, long last)
        {
            double west = start + 360.0 * first / shape.Cells;
            double east = start + 360.0 * (last + 1) / shape.Cells;
            return Sector.FromLevels(shape.Inner, shape.Outer, west, east);
        }
    }

    /// <summary>
    /// Lists, in order, the indices whose sectors are not outside the region. A range that is partly inside is
    /// bisected.
    /// </summary>
    private IEnumerable<(long Index, RegionRelation Relation)> FindCandidates(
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
            if (relation == RegionRelation.Outside)
            {
                continue;
            }

            if (relation == RegionRelation.Partial && first < last)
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

    private RegionRelation RelationOf(Sector sector)
    {
        var relation = region.RelationOf(sector);

        // The centre of a polar grid's first cell lies on the edge of its sector, and so may be in a region that only
        // touches that sector.
        if (relation == RegionRelation.Outside && mode == RegionMode.Center && HasCenterAtPole(sector))
        {
            return RegionRelation.Partial;
        }

        return relation;
    }

    private bool HasCenterAtPole(Sector sector) =>
        grid.FirstRing == 0 && (sector.Low == grid.Surface.Pole || sector.High == grid.Surface.Pole);

    /// <summary>True if the mode selects a cell whose bounding sector is partly inside the region.</summary>
    private bool IsSelected(long cell)
    {
        if (mode == RegionMode.Center)
        {
            return region.Contains(grid.ShapeOf(cell).Center);
        }

        // The sector decides only if the cell fills it, as in a ring grid, and the region is exact.
        if (grid is RingGrid && region.IsExact)
        {
            return mode == RegionMode.Overlap;
        }

        var patch = grid.PatchOf(cell);
        if (mode == RegionMode.Overlap)
        {
            return AnyPartHas(patch, CellTile.Whole, RegionRelation.Inside);
        }

        return !AnyPartHas(patch, CellTile.Whole, RegionRelation.Outside);
    }

    /// <summary>True if some part of a tile has the requested relation to the region, or stays undecided.</summary>
    private bool AnyPartHas(Func<double, double, Position> patch, CellTile tile, RegionRelation requested)
    {
        var relation = region.RelationOf(tile.BoundsOn(patch));
        if (relation != RegionRelation.Partial)
        {
            return relation == requested;
        }

        if (tile.AreaFraction <= MinTileFraction)
        {
            return true;
        }

        var (first, second) = tile.Bisect();
        return AnyPartHas(patch, first, requested) || AnyPartHas(patch, second, requested);
    }
}
