using EqualAreaGrid.Binning;

namespace EqualAreaGrid.Measuring;

/// <summary>Lists the input columns that the measures read.</summary>
internal static class MeasuredColumns
{
    /// <summary>
    /// The values are the properties, then the weight. The labels are the groups, then those of <see cref="Counted"/>.
    /// </summary>
    public static ColumnSelection Of(Measures measures)
    {
        if (measures.TimeColumn is not null && measures.Period is null)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-TimeProperty needs a -Period to group the times by.");
        }

        var properties = measures.Properties.Select(name => new ColumnRequest(name, "Property"));
        var groups = measures.GroupBy.Select(name => new ColumnRequest(name, "GroupBy"));
        var time = measures.Period is { } period
            ? new TimeRequest(measures.TimeColumn, "TimeProperty", PeriodColumn.RequiredPrecision(period))
            : null;
        return new ColumnSelection(
            [.. properties, .. IfGiven(measures.Weight, "Weight")],
            [.. groups, .. Counted(measures)],
            time
        )
        {
            MeasuredColumns = measures.Properties,
        };
    }

    /// <summary>The columns of -Distinct and -MostCommon.</summary>
    public static ColumnRequest[] Counted(Measures measures) =>
        [.. IfGiven(measures.Distinct, "Distinct"), .. IfGiven(measures.MostCommon, "MostCommon")];

    private static ColumnRequest[] IfGiven(string? name, string parameter) =>
        name is null ? [] : [new ColumnRequest(name, parameter)];
}
