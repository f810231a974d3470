using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// The <c>ring</c> grids, of equal-area cells on the whole sphere: either the whole-degree grids of Malkin (2016), or
/// rings with a user's own cell counts.
/// </summary>
internal sealed class BandGrid : RingGrid
{
    private const int MaxWholeDegreeRings = 180;
    private const int MaxListedRings = 10_000;
    private const int MaxCellsInRing = 1_000_000;

    private static readonly int[] DivisorsOf360 = [.. Enumerable.Range(1, 360).Where(n => 360 % n == 0)];

    private BandGrid(string size, int[] cells, Globe globe)
        : base(
            $"ring:{size}{globe.Ellipsoid.IdSuffix}",
            "Ring",
            globe,
            CreateEqualAreaTable(globe, cells.Length, ring => cells[ring])
        ) { }

    public static BandGrid CreateWholeDegree(long rings, ReferenceEllipsoid ellipsoid)
    {
        int count = GridLimits.RequireInRange(rings, 1, MaxWholeDegreeRings, "The rings of a whole-degree grid");
        int[] cells = new int[count];
        for (int ring = 0; ring < count; ring++)
        {
            cells[ring] = NearestDivisor(SreagGrid.IdealCells(ring, count));
        }

        return new BandGrid(Invariant($"{count}"), cells, Globe.Whole(ellipsoid));
    }

    public static BandGrid FromCellCounts(long[] cellsPerRing, ReferenceEllipsoid ellipsoid)
    {
        GridLimits.RequireInRange(cellsPerRing.Length, 1, MaxListedRings, "The rings in a list");
        int[] cells =
        [
            .. cellsPerRing.Select(count => GridLimits.RequireInRange(count, 1, MaxCellsInRing, "The cells in a ring")),
        ];
        return new BandGrid("cells=" + string.Join("+", cells), cells, Globe.Whole(ellipsoid));
    }

    /// <summary>
    /// Returns the nearest divisor of 360, and the larger on a tie. Exact ties occur at latitudes 0° and 60°, and the
    /// nudge keeps rounding errors from deciding them.
    /// </summary>
    private static int NearestDivisor(double ideal)
    {
        double nudged = ideal + 1e-9;
        return DivisorsOf360.OrderBy(divisor => Math.Abs(divisor - nudged)).First();
    }
}
