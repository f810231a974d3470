namespace EqualAreaGrid.Cells;

/// <summary>
/// Infers the kind of imported rows, and each column's role, from the columns' names and order. No other code does so.
/// docs/results.md states the rule for users.
/// </summary>
internal sealed class ResultSchema
{
    private readonly string[] _names;
    private readonly string[] _locationNames;

    /// <summary>The column of a value that was smoothed or tested for hot spots; −1 in any other rows.</summary>
    private readonly int _neighborhoodValue;

    public ResultSchema(string[] names, Grid grid)
    {
        _names = names;
        _locationNames = CellLocationColumns.NamesOn(grid);
        _neighborhoodValue = NeighborhoodValueIn(names, _locationNames);
        Kind = _neighborhoodValue >= 0 ? TableKind.Derived : KindOf(names);
        IsResult =
            names.ContainsName(ResultNames.Grid)
            || names.ContainsName(ResultNames.Density)
            || Kind is TableKind.Comparison;
    }

    public TableKind Kind { get; }

    /// <summary>Whether this library wrote the rows. Its own numbers then have no thousands separators.</summary>
    public bool IsResult { get; }

    /// <summary>A column's role; null for one that remoting added, which never stands where groups do.</summary>
    public ColumnRole? RoleOf(int column)
    {
        var role = RoleByNameAndPlace(column);
        return RemotingColumns.Contains(_names[column]) && role != ColumnRole.Group ? null : role;
    }

    private ColumnRole RoleByNameAndPlace(int column)
    {
        string name = _names[column];
        if (_locationNames.ContainsName(name))
        {
            bool isUsersPosition = Kind == TableKind.Rows && !IsResult && !Text.SameName(name, ResultNames.CellNumber);
            return isUsersPosition ? ColumnRole.Value : ColumnRole.Cell;
        }

        return Kind switch
        {
            TableKind.Statistics => RoleInStatistics(column),
            TableKind.Derived when _neighborhoodValue >= 0 => RoleInNeighborhood(column),
            TableKind.Derived => RoleInRegridded(column),
            _ => IsResult && IsStatistic(name) ? ColumnRole.Statistic : ColumnRole.Value,
        };
    }

    private static TableKind KindOf(string[] names)
    {
        // A regridded Count is followed by its Coverage, and has no Density.
        int count = names.IndexOfName(ResultNames.Count);
        int coverage = names.IndexOfName(ResultNames.Coverage);
        if (count >= 0 && (coverage < count || names.ContainsName(ResultNames.Density)))
        {
            return TableKind.Statistics;
        }

        if (Array.TrueForAll(ResultNames.Comparisons, names.ContainsName))
        {
            return TableKind.Comparison;
        }

        return coverage >= 0 && names.ContainsName(ResultNames.Grid) ? TableKind.Derived : TableKind.Rows;
    }

    /// <summary>
    /// The index of a smoothed or tested value, which is just before NeighborCount or ZScore; −1 if there is none.
    /// </summary>
    private static int NeighborhoodValueIn(string[] names, string[] locationNames)
    {
        bool isStatistic = names.ContainsName(ResultNames.Count) && names.ContainsName(ResultNames.Density);
        bool isHotSpot = Array.TrueForAll(NeighborhoodNames.HotSpotColumns, names.ContainsName);
        int value = names.IndexOfName(isHotSpot ? NeighborhoodNames.ZScore : NeighborhoodNames.NeighborCount) - 1;
        bool isResult = value >= 0 && !locationNames.ContainsName(names[value]) && names.ContainsName(ResultNames.Grid);
        return isResult && !isStatistic ? value : -1;
    }

    private static bool IsStatistic(string name) =>
        ResultNames.Statistics.ContainsName(name) || ResultNames.Comparisons.ContainsName(name);

    /// <summary>The role of a column between the cell's columns and the value; null for any other column.</summary>
    private ColumnRole? RoleAsLabel(int column, int value)
    {
        if (column < _names.IndexOfName(ResultNames.CellNumber) || column >= value)
        {
            return null;
        }

        return Text.SameName(_names[column], ResultNames.Property) ? ColumnRole.MeasuredProperty : ColumnRole.Group;
    }

    /// <summary>The value stands just before its Coverage.</summary>
    private ColumnRole RoleInRegridded(int column)
    {
        int coverage = _names.IndexOfName(ResultNames.Coverage);
        if (column == coverage)
        {
            return ColumnRole.Statistic;
        }

        if (ResultNames.Statistics.ContainsName(_names[column]))
        {
            return ColumnRole.Value;
        }

        int value = Array.FindLastIndex(_names, startIndex: coverage, IsValueName);
        return RoleAsLabel(column, value) ?? ColumnRole.Value;

        bool IsValueName(string name) =>
            !_locationNames.ContainsName(name) && !Text.SameName(name, ResultNames.Coverage);
    }

    private ColumnRole RoleInNeighborhood(int column)
    {
        string name = _names[column];
        if (RoleAsLabel(column, _neighborhoodValue) is { } label)
        {
            return label;
        }

        bool isSmoothed = Text.SameName(_names[_neighborhoodValue + 1], NeighborhoodNames.NeighborCount);
        if (isSmoothed)
        {
            return column == _neighborhoodValue + 1 ? ColumnRole.Count : ColumnRole.Value;
        }

        return NeighborhoodNames.HotSpotColumns.ContainsName(name) ? ColumnRole.Statistic : ColumnRole.Value;
    }

    private ColumnRole RoleInStatistics(int column)
    {
        string name = _names[column];
        if (ResultNames.Counts.ContainsName(name))
        {
            return ColumnRole.Count;
        }

        if (ResultNames.Statistics.ContainsName(name))
        {
            return ColumnRole.Statistic;
        }

        if (Text.SameName(name, ResultNames.Property))
        {
            return ColumnRole.MeasuredProperty;
        }

        // Measuring puts its groups here. A column anywhere else was added later.
        bool isWhereGroupsAre =
            column > _names.IndexOfName(ResultNames.CellNumber) && column < _names.IndexOfName(ResultNames.Count);
        if (isWhereGroupsAre)
        {
            return ColumnRole.Group;
        }

        return OptionalColumn.Named(name)?.Role ?? ColumnRole.Value;
    }
}
