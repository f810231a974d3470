using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>How rows are to become cell numbers, whichever columns they turn out to have.</summary>
internal sealed record BinningPlan
{
    /// <param name="grid">The grid.</param>
    /// <param name="namedColumns">The coordinate columns that the user named.</param>
    /// <param name="pointColumn">The column for both coordinates that the user named.</param>
    public BinningPlan(Grid grid, IReadOnlyDictionary<Axis, string> namedColumns, string? pointColumn = null)
    {
        var named = AxisPair.On(grid.Surface).Where(axes => namedColumns.Keys.All(axes.Has)).ToList();
        if (named.Count == 0 || (pointColumn is not null && namedColumns.Count > 0))
        {
            var axes = namedColumns.Keys.Select(axis => axis.Name).Concat(pointColumn is null ? [] : ["Position"]);
            string parameters = string.Join(" and ", axes.Select(name => $"-{name}Property"));
            throw new GridException(ErrorId.InvalidArgument, $"{parameters} do not make one position.");
        }

        // If the grid takes none of the pairs, it is left to say why.
        var supported = named.FindAll(axes => grid.Surface.Takes(axes.Coordinates));
        var likeliest = supported.Count > 0 && pointColumn is null ? supported[0] : named[0];
        grid.Require(likeliest.Coordinates);

        Grid = grid;
        Finder = new ColumnFinder(supported, namedColumns, pointColumn, isOnSky: grid.Surface.Frame is not null);
    }

    /// <summary>It may be replaced by another grid on the same kind of surface.</summary>
    public Grid Grid { get; init; }

    /// <summary>Whether the grid was chosen for the rows, so that the user does not know it.</summary>
    public bool IsGridFromAuto { get; init; }

    public ColumnFinder Finder { get; }

    /// <summary>What the user's -Culture says; if nothing, the first rows decide.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>What the user's -Culture says; if nothing, each input decides.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>The zone whose clocks tell the times; null for UTC.</summary>
    public CachedTimeZone? TimeZone { get; init; }

    public MissingValues? MissingValues { get; init; }

    public AngleUnit? AngleUnit { get; init; }

    public bool SkipNullIsland { get; init; }

    /// <summary>What a row must meet to be binned; null if all are.</summary>
    public Condition? Where { get; init; }

    /// <summary>Where a row must lie to be binned; null for anywhere.</summary>
    public ChosenRegion? Region { get; init; }

    public TableOptions TableOptions { get; init; } = new();

    /// <summary>All the columns that the user named, here or for what a command wants.</summary>
    public string[] NamedColumns(ColumnSelection selection)
    {
        var wanted = selection.Values.Concat(selection.Labels).Select(column => column.Name);
        var tested = Where?.Operands.Select(operand => operand.Name) ?? [];
        string[] time = selection.Time?.Name is { } name ? [name] : [];
        return [.. Finder.NamedColumns, .. wanted, .. tested, .. time];
    }

    /// <summary>Whether the columns name a position in a way that no title or comment is likely to.</summary>
    public bool HasNamedPosition(Column[] columns) => Finder.Stricter.FindKeys(columns).Length > 0;
}
