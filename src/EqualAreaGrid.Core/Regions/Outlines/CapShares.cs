using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Estimates each cell's share inside an outline, for a cap round a station. A cell near the outline is bisected into
/// tiles, and a tile that stays undecided is classified by its centre.
/// </summary>
internal sealed class CapShares(Grid grid, Cap cap, EdgeIndex index) : SurfaceRegion
{
    /// <summary>Tiles are bisected down to this fraction of their cell's area, which is a 64th of its width.</summary>
    private const double TargetTileFraction = 1.0 / (1 << 12);

    /// <summary>
    /// While fewer tiles than this are undecided, they are bisected further, so that a small region is not missed.
    /// </summary>
    private const int MinUndecidedTiles = 64;

    private const double MinTileFraction = 1.0 / (1L << 40);

    public IEnumerable<CellRun> FindRuns(CancellationToken cancellation) =>
        new RegionSearch(grid, this, RegionMode.Overlap, cancellation)
            .FindCells()
            .Select(cell => CellRun.ForCell(grid, cell, ShareOf(cell)))
            .Where(run => run.Share > 0);

    public override bool Contains(Position position)
    {
        var (latitude, longitude) = cap.ToLatLon(position);
        return index.Contains(latitude, longitude);
    }

    public override RegionRelation RelationOf(Sector sector) => index.RelationOf(sector.LatLonBounds(cap));

    private double ShareOf(long cell)
    {
        var patch = grid.PatchOf(cell);
        double share = 0;
        List<CellTile> tiles = [CellTile.Whole];
        while (tiles.Count > 0)
        {
            double size = tiles[0].AreaFraction;
            bool isLast = size <= MinTileFraction || (size <= TargetTileFraction && tiles.Count >= MinUndecidedTiles);
            List<CellTile> halves = [];
            foreach (var tile in tiles)
            {
                var relation = isLast ? RelationOfMiddle(tile) : RelationOf(tile.BoundsOn(patch));
                share += relation == RegionRelation.Inside ? size : 0;
                if (relation == RegionRelation.Partial)
                {
                    var (first, second) = tile.Bisect();
                    halves.Add(first);
                    halves.Add(second);
                }
            }

            tiles = halves;
        }

        return share;

        RegionRelation RelationOfMiddle(CellTile tile)
        {
            var middle = patch(tile.U + tile.SizeU / 2, tile.V + tile.SizeV / 2);
            return Contains(middle) ? RegionRelation.Inside : RegionRelation.Outside;
        }
    }
}
