using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>The user's options for turning rows into cell numbers, before any input's columns are known.</summary>
internal sealed record BinningPlan
{
    /// <param name="grid">The grid.</param>
    /// <param name="namedColumns">The coordinate columns that the user named.</param>
    /// <param name="pointColumn">The column for both coordinates that the user named.</param>
    /// <param name="positionOrder">The order in a bare pair that the user stated.</param>
    public BinningPlan(
        Grid grid,
        IReadOnlyDictionary<Axis, string> namedColumns,
        string? pointColumn = null,
        PositionOrder? positionOrder = null
    )
    {
        var named = AxisPair.On(grid.Surface).Where(axes => namedColumns.Keys.All(axes.Has)).ToList();
        if (named.Count == 0 || (pointColumn is not null && namedColumns.Count > 0))
        {
            var axes = namedColumns.Keys.Select(axis => axis.Name).Concat(pointColumn is null ? [] : ["Position"]);
            string parameters = string.Join(" and ", axes.Select(name => $"-{name}Property"));
            throw new GridException(ErrorId.InvalidArgument, $"{parameters} do not make one position.");
        }

        // If the grid supports none of the pairs, Require throws with the reason.
        var supported = named.FindAll(axes => grid.Surface.Supports(axes.Coordinates));
        var likeliest = supported.Count > 0 && pointColumn is null ? supported[0] : named[0];
        grid.RequireCoordinates(likeliest.Coordinates);

        Grid = grid;
        Finder = new ColumnFinder(supported, namedColumns, pointColumn, isOnSky: grid.Surface.Frame is not null)
        {
            KnowsPairOrder = positionOrder is not null,
        };
        PositionOrder = positionOrder;
    }

    /// <summary>The grid. A copy of the plan may have another grid on the same kind of surface.</summary>
    public Grid Grid { get; init; }

    /// <summary>Whether <c>auto</c> chose the grid. The user does not know it, so numbered rows must name it.</summary>
    public bool IsGridFromAuto { get; init; }

    public ColumnFinder Finder { get; }

    /// <summary>The decimal mark of -Culture. If it is Unknown, each input's first rows decide.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>The date order of -Culture. If it is Unknown, each input's dates decide.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>The zone of -TimeZone; null for UTC.</summary>
    public CachedTimeZone? TimeZone { get; init; }

    public TimeFormat? TimeFormat { get; init; }

    /// <summary>The order in a bare pair of numbers; null if the user did not state it.</summary>
    public PositionOrder? PositionOrder { get; }

    public MissingValues? MissingValues { get; init; }

    public AngleUnit? AngleUnit { get; init; }

    public bool SkipNullIsland { get; init; }

    /// <summary>The condition of -Where; null if there is none.</summary>
    public Condition? Where { get; init; }

    /// <summary>The region of -Region; null if there is none.</summary>
    public UserRegion? Region { get; init; }

    public TableOptions TableOptions { get; init; } = new();

    /// <summary>Parses the times that -Where compares with. Those without an offset are in the plan's zone.</summary>
    public FieldParser CreateConstantTimeParser()
    {
        var times = new TimeParser(TimeZone, DateOrder) { IsForComparison = true };
        return new FieldParser(axis: null, options: new FieldOptions { CustomParser = times });
    }

    /// <summary>The user's missing values, and those that the file states for a column.</summary>
    public MissingValues? MissingValuesIn(Column column) => MissingValues.Union(MissingValues, column.Missing);

    /// <summary>All the columns that the user named, in this plan or in a command's selection.</summary>
    public string[] NamedColumns(ColumnSelection selection)
    {
        var wanted = selection.Values.Concat(selection.Labels).Select(column => column.Name);
        var tested = Where?.Operands.Select(operand => operand.Name) ?? [];
        string[] time = selection.Time?.Name is { } name ? [name] : [];
        return [.. Finder.NamedColumns, .. wanted, .. tested, .. time];
    }

    /// <summary>
    /// Whether the columns have the usual names of a position, which a title or a comment is unlikely to have.
    /// </summary>
    public bool HasNamedPosition(Column[] columns) => Finder.Stricter.FindKeys(columns).Length > 0;
}
