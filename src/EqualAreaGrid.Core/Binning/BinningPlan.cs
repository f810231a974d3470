using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>How rows are to become cell numbers, whichever columns they turn out to have.</summary>
internal sealed class BinningPlan
{
    /// <param name="grid">The grid.</param>
    /// <param name="chosen">The coordinate columns that the user named.</param>
    public BinningPlan(Grid grid, IReadOnlyDictionary<Axis, string> chosen)
    {
        var named = AxisPair.All.Where(axes => chosen.Keys.All(axes.Has)).ToList();
        if (named.Count == 0)
        {
            string parameters = string.Join(" and ", chosen.Keys.Select(axis => $"-{axis.Name}Property"));
            throw new GridException(ErrorId.InvalidArgument, $"{parameters} do not make one position.");
        }

        // If the grid takes none of the pairs, it is left to say why.
        var taken = named.FindAll(axes => grid.Surface.Takes(axes.Coordinates));
        var likeliest = taken.Count > 0 ? taken[0] : named[0];
        grid.Require(likeliest.Coordinates);

        Grid = grid;
        Finder = new ColumnFinder(taken, chosen);
    }

    public Grid Grid { get; }

    public ColumnFinder Finder { get; }

    /// <summary>What the user's -Culture says; if nothing, the first rows decide.</summary>
    public DecimalMark Mark { get; init; }

    public TableOptions Files { get; init; } = new();

    /// <summary>The two columns that would hold a position; none if there are no such.</summary>
    public int[] PositionIn(Column[] columns)
    {
        var best = Finder.BestIn(columns);
        if (best.Count == 0)
        {
            return [];
        }

        return [best[0].First.Index, best[0].Second.Index];
    }
}
