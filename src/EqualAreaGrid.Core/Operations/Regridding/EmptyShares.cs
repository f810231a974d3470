using EqualAreaGrid.Operations;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// The share of each target cell that lies on source cells without a row. It lets a mean count those cells as 0 without
/// listing them, since a fine grid has billions.
/// </summary>
internal sealed class EmptyShares
{
    /// <summary>For each group, the shares that lie on cells with rows; null if every cell has one.</summary>
    private readonly Dictionary<long, double>?[] _onRows;

    /// <summary>The shares that lie on the source's surface, if that is less than a sphere.</summary>
    private readonly Dictionary<long, double> _onSurface = [];

    /// <param name="from">The source grid.</param>
    /// <param name="cellsByGroup">For each group, the source cells that have a row, each only once.</param>
    /// <param name="to">The target grid.</param>
    /// <param name="reporter">Cancels the work.</param>
    public EmptyShares(Grid from, IEnumerable<long[]> cellsByGroup, Grid to, IReporter reporter)
    {
        _onRows = [.. cellsByGroup.Select(cells => cells.Length == from.CellCount ? null : PartialShares(from, cells))];
        if (!from.Surface.IsClosed && _onRows.Any(shares => shares is not null))
        {
            var wholeSurface = Grid.Parse(from.Surface.PolarGridId(rings: 1));
            _onSurface = PartialShares(wholeSurface, wholeSurface.AllCells());
        }

        Dictionary<long, double> PartialShares(Grid grid, IEnumerable<long> cells) =>
            new CellRegion(grid, cells, reporter)
                .FindShares(to)
                .Where(found => found.Share < 1)
                .ToDictionary(found => found.Cell, found => found.Share);
    }

    /// <summary>The empty share of a target cell, which must have a value in the group.</summary>
    public double Of(long cell, int group)
    {
        if (_onRows[group] is not { } shares || !shares.TryGetValue(cell, out double onRows))
        {
            return 0;
        }

        double onSurface = _onSurface.TryGetValue(cell, out double share) ? share : 1;
        return Math.Max(0, onSurface - onRows);
    }
}
