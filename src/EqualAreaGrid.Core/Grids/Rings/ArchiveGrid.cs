using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Rings;

/// <summary>
/// The grids of NASA's ocean colour data and ISCCP's cloud data: SREAG's cell counts in rings of equal width, numbered
/// from the south pole. Their cells have 0.98 to 1.05 of the mean area.
/// </summary>
internal sealed class ArchiveGrid : EqualStepGrid
{
    private ArchiveGrid(string kind, int rings, Figure figure, bool startsAt180)
        : base(
            Invariant($"{kind.ToLowerInvariant()}:{rings}{figure.IdSuffix}"),
            kind,
            Globe.Whole(figure, isFromSouth: true),
            StepsFromSouth(rings),
            startsAt180
        ) { }

    /// <summary>The integerized sinusoidal grid of NASA's Level-3 binned files.</summary>
    public static ArchiveGrid Isin(long rings, Figure figure) => Create("ISIN", rings, figure, startsAt180: true);

    /// <summary>The equal-area boxes of Rossow and Garder (1984).</summary>
    public static ArchiveGrid Isccp(long rings, Figure figure) => Create("ISCCP", rings, figure, startsAt180: false);

    /// <summary>Any ring may be the extreme, since rounding a cell count makes cells larger or smaller.</summary>
    internal override IEnumerable<int> RingsOfExtremeArea() => AllRings();

    private static ArchiveGrid Create(string kind, long rings, Figure figure, bool startsAt180) =>
        new(kind, Size.Within(rings, 1, Size.MaxRings, $"The rings of an {kind} grid"), figure, startsAt180);

    private static RingTable StepsFromSouth(int rings) =>
        new(
            rings,
            cellsIn: ring => SreagGrid.CellsIn(ring, rings),
            levelAt: (edge, _, _) => 90.0 * (2.0 * edge - rings) / rings,
            edgeGoesOutward: true
        );
}
