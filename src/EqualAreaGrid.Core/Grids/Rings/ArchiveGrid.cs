using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// The grids of NASA's ocean colour data and ISCCP's cloud data: SREAG's cell counts in rings of equal width, numbered
/// from the south pole. Their cells have 0.98 to 1.05 of the mean area.
/// </summary>
internal sealed class ArchiveGrid : EqualStepGrid
{
    private ArchiveGrid(string kind, int rings, ReferenceEllipsoid ellipsoid, bool startsAt180)
        : base(
            Invariant($"{kind.ToLowerInvariant()}:{rings}{ellipsoid.IdSuffix}"),
            kind,
            Globe.Whole(ellipsoid, isFromSouth: true),
            CreateTable(rings),
            startsAt180
        ) { }

    /// <summary>The integerized sinusoidal grid of NASA's Level-3 binned files.</summary>
    public static ArchiveGrid Isin(long rings, ReferenceEllipsoid ellipsoid) =>
        Create("ISIN", rings, ellipsoid, startsAt180: true);

    /// <summary>The equal-area boxes of Rossow and Garder (1984).</summary>
    public static ArchiveGrid Isccp(long rings, ReferenceEllipsoid ellipsoid) =>
        Create("ISCCP", rings, ellipsoid, startsAt180: false);

    /// <summary>Any ring may be the extreme, since rounding a cell count makes cells larger or smaller.</summary>
    internal override IEnumerable<int> RingsOfExtremeArea() => AllRings();

    private static ArchiveGrid Create(string kind, long rings, ReferenceEllipsoid ellipsoid, bool startsAt180) =>
        new(
            kind,
            GridLimits.RequireInRange(rings, 1, GridLimits.MaxRings, $"The rings of an {kind} grid"),
            ellipsoid,
            startsAt180
        );

    private static RingTable CreateTable(int rings) =>
        new(
            rings,
            cellsIn: ring => SreagGrid.CellsIn(ring, rings),
            levelAt: (edge, _, _) => 90.0 * (2.0 * edge - rings) / rings,
            edgeIsInOuterRing: true
        );
}
