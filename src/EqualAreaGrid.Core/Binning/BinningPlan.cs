using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>A column that the user asked for, and the parameter with which they did.</summary>
internal sealed record Wanted(string Name, string Parameter);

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
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{string.Join(" and ", chosen.Keys.Select(axis => $"-{axis.Name}Property"))} do not make one position."
            );
        }

        var taken = named.FindAll(axes => grid.Surface.Takes(axes.Coordinates));
        grid.Require(taken.Concat(named).First().Coordinates);
        (Grid, Finder) = (grid, new(taken, chosen));
    }

    public Grid Grid { get; }

    public ColumnFinder Finder { get; }

    /// <summary>What the user's -Culture says; if nothing, the first rows decide.</summary>
    public DecimalMark Mark { get; init; }

    public TableOptions Files { get; init; } = new();

    /// <summary>The two columns that would hold a position; none if there are no such.</summary>
    public int[] PositionIn(Column[] columns) =>
        Finder.BestIn(columns) is [var best, ..] ? [best.First.Index, best.Second.Index] : [];
}
