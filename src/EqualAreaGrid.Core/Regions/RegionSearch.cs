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

/// <summary>Finds a region's cells by halving, first the rings and then each ring, so the work follows the answer.</summary>
internal sealed class RegionSearch(Grid grid, Region region, RegionMode mode, CancellationToken cancellation = default)
{
    /// <summary>A curved cell is cut down to this share of its area, 1/65,536 of its width. What is still in doubt overlaps, and is not contained.</summary>
    private const double SmallestShare = 1.0 / (1L << 32);

    /// <summary>Ring by ring, and from θ = 0 in each.</summary>
    public IEnumerable<long> Cells() =>
        Halve(grid.FirstRing, grid.Rings, (first, last) =>
                Sector.Between(grid.ShapeOfRing((int)first).Inner, grid.ShapeOfRing((int)last).Outer, 0, 360)
            )
            .SelectMany(ring => CellsOfRing((int)ring.Index));

    private IEnumerable<long> CellsOfRing(int ring)
    {
        var (cells, inner, _, outer) = grid.ShapeOfRing(ring);
        double start = grid.ShapeOf(grid.CellAt(ring, 0)).West.Degrees;
        return Halve(0, cells - 1, (first, last) =>
                Sector.Between(inner, outer, start + 360.0 * first / cells, start + 360.0 * (last + 1) / cells)
            )
            .Select(column => (Cell: grid.CellAt(ring, column.Index), column.Relation))
            .Where(found => found.Relation == Relation.Inside || Selects(found.Cell))
            .Select(found => found.Cell);
    }

    /// <summary>The indices, in order, whose sectors are not outside the region.</summary>
    private IEnumerable<(long Index, Relation Relation)> Halve(long from, long to, Func<long, long, Sector> sectorOf)
    {
        var ranges = new Stack<(long First, long Last)>([(from, to)]);
        while (ranges.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (first, last) = ranges.Pop();
            var sector = sectorOf(first, last);

            // The centre of a polar grid's first cell is on its sector's very edge, and so may be in a region that only touches it.
            var relation = region.RelationOf(sector);
            relation =
                relation == Relation.Outside && mode == RegionMode.Center && HasCenterAtPole(sector)
                    ? Relation.Partly
                    : relation;
            if (relation == Relation.Partly && first < last)
            {
                ranges.Push(((first + last) / 2 + 1, last));
                ranges.Push((first, (first + last) / 2));
                continue;
            }

            for (long index = first; relation != Relation.Outside && index <= last; index++)
            {
                yield return (index, relation);
            }
        }
    }

    private bool HasCenterAtPole(Sector sector) =>
        grid.FirstRing == 0 && (sector.Low == grid.Surface.Pole || sector.High == grid.Surface.Pole);

    /// <summary>For a cell whose sector is partly inside. That settles it only if the cell is its sector and the region is sure.</summary>
    private bool Selects(long cell) =>
        mode == RegionMode.Center ? region.Contains(grid.ShapeOf(cell).Center)
        : grid is RingGrid && region.IsExact ? mode == RegionMode.Overlap
        : mode == RegionMode.Overlap ? HasPart(new(grid.PatchOf(cell)), Relation.Inside)
        : !HasPart(new(grid.PatchOf(cell)), Relation.Outside);

    private bool HasPart(Patch patch, Relation wanted) =>
        region.RelationOf(patch.Bounds) is var relation && relation == Relation.Partly
            ? patch.Share <= SmallestShare || patch.Halves().Any(half => HasPart(half, wanted))
            : relation == wanted;
}
