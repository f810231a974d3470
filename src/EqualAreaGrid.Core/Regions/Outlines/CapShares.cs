using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Estimates each cell's share inside an outline, for a cap round a station. A cell near the outline is bisected into
/// tiles, and a tile that stays undecided is classified by its centre.
/// </summary>
internal sealed class CapShares(Grid grid, Cap cap, EdgeIndex index) : Region
{
    /// <summary>Tiles are bisected down to this fraction of their cell's area, which is a 64th of its width.</summary>
    private const double Fine = 1.0 / (1 << 12);

    /// <summary>
    /// While fewer tiles than this are undecided, they are bisected further, so that a small region is not missed.
    /// </summary>
    private const int Few = 64;

    private const double Finest = 1.0 / (1L << 40);

    public IEnumerable<CellRun> Runs(CancellationToken cancellation) =>
        new RegionSearch(grid, this, RegionMode.Overlap, cancellation)
            .Cells()
            .Select(cell => CellRun.Of(grid, cell, ShareOf(cell)))
            .Where(run => run.Share > 0);

    public override bool Contains(Position position)
    {
        var (latitude, longitude) = cap.OnEarth(position);
        return index.Holds(latitude, longitude);
    }

    public override Relation RelationOf(Sector sector) => index.RelationOf(sector.BoundsOnEarth(cap));

    private double ShareOf(long cell)
    {
        var patch = grid.PatchOf(cell);
        double share = 0;
        List<Tile> tiles = [Tile.Whole];
        while (tiles.Count > 0)
        {
            double size = tiles[0].Share;
            bool isLast = size <= Finest || (size <= Fine && tiles.Count >= Few);
            List<Tile> halves = [];
            foreach (var tile in tiles)
            {
                var relation = isLast ? RelationOfMiddle(tile) : RelationOf(tile.BoundsOn(patch));
                share += relation == Relation.Inside ? size : 0;
                if (relation == Relation.Partly)
                {
                    var (first, second) = tile.Halves();
                    halves.Add(first);
                    halves.Add(second);
                }
            }

            tiles = halves;
        }

        return share;

        Relation RelationOfMiddle(Tile tile)
        {
            var middle = patch(tile.U + tile.Length / 2, tile.V + tile.Breadth / 2);
            return Contains(middle) ? Relation.Inside : Relation.Outside;
        }
    }
}
