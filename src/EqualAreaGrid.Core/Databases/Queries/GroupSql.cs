using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>One column of groups in SQL.</summary>
/// <param name="Name">Its name in the result.</param>
/// <param name="Key">The step by which rows are grouped.</param>
/// <param name="LabelOf">Makes the label from the key, or else from the spelling.</param>
internal sealed record GroupSql(string Name, string Key, Func<string, string> LabelOf)
{
    /// <summary>The aggregate that picks one spelling of a key; null where a key has only one.</summary>
    public string? Spelling { get; private init; }

    /// <summary>
    /// Groups by a column's fields as they stand, which is quickest. Whoever reads them merges the like.
    /// </summary>
    public static GroupSql AsStored(Steps steps, FieldSql fields, int index)
    {
        var column = fields.Table.Columns[index];
        if (column.HoldsNumbers)
        {
            string number = steps.Read($"group_{index}", column.Value);
            return new GroupSql(column.Name, number, total => total);
        }

        // Not every type can be grouped by.
        string key = steps.Read($"group_{index}", column.HoldsTimes ? column.Value : fields.Sql.AsText(column.Value));
        return new GroupSql(column.Name, key, fields.Sql.AsText);
    }

    /// <summary>Groups by labels as in a file: without padding, and in any case unless that is asked for.</summary>
    public static GroupSql AsLabels(Steps steps, FieldSql fields, int index, bool isCaseSensitive)
    {
        var column = fields.Table.Columns[index];
        if (column.HoldsNumbers || column.HoldsTimes)
        {
            return AsStored(steps, fields, index);
        }

        string label = steps.Read($"label_{index}", fields.TextOf(index));
        if (isCaseSensitive)
        {
            return new GroupSql(column.Name, label, total => total);
        }

        string key = steps.Add($"group_{index}", fields.Sql.Lower(label));
        return new GroupSql(column.Name, key, total => total) { Spelling = $"min({label})" };
    }

    /// <summary>Its key is NULL for a row that has no time.</summary>
    public static GroupSql OfPeriod(Steps steps, FieldSql fields, TimeColumn column, Period period)
    {
        var times = fields.TimesOf(
            column,
            needsClock: PeriodColumn.RequiredPrecision(period) == Parsing.TimePrecision.Hour
        );
        var sql = fields.Sql;
        var clocks = fields.Times;
        switch (period)
        {
            case Period.Season:
                string month = clocks.NumberOf(Period.MonthOfYear, times);
                return Grouping(sql.Quotient(sql.Remainder(month, "12"), "3"), SeasonOf);
            case Period.MonthOfYear or Period.DayOfWeek or Period.HourOfDay:
                return Grouping(clocks.NumberOf(period, times), total => total);
            default:
                return Grouping(clocks.KeyOf(period, times), total => clocks.LabelOf(period, total));
        }

        GroupSql Grouping(string value, Func<string, string> labelOf)
        {
            string key = steps.Read("period", value);
            return new GroupSql(ResultNames.Period, key, labelOf);
        }

        string SeasonOf(string season) => sql.Choose(season, [.. PeriodColumn.Seasons.Select(sql.Text)], first: 0);
    }
}
