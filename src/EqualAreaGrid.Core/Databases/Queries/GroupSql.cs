using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>One group column in SQL: a -GroupBy column, or the period.</summary>
/// <param name="Name">The column's name in the result.</param>
/// <param name="Key">The step by which rows are grouped.</param>
/// <param name="LabelOf">Makes the label's SQL from the key, or from <see cref="Spelling"/> if there is one.</param>
internal sealed record GroupSql(string Name, string Key, Func<string, string> LabelOf)
{
    /// <summary>The aggregate that picks one spelling for a case-folded key; null for other keys.</summary>
    public string? Spelling { get; private init; }

    /// <summary>
    /// Groups by stored values, which is fastest. The caller merges labels that differ only in case or padding.
    /// </summary>
    public static GroupSql ByStoredValue(SqlSteps steps, FieldSql fields, int index)
    {
        var column = fields.Table.Columns[index];
        if (column.HoldsNumbers)
        {
            string number = steps.AddInput($"group_{index}", column.Sql);
            return new GroupSql(column.Name, number, grouped => grouped);
        }

        // Cast to text, since not every type can be grouped by.
        string key = steps.AddInput($"group_{index}", column.HoldsTimes ? column.Sql : fields.Sql.AsText(column.Sql));
        return new GroupSql(column.Name, key, fields.Sql.AsText);
    }

    /// <summary>Groups by labels as in a file: trimmed, and ignoring case unless case-sensitive.</summary>
    public static GroupSql ByLabel(SqlSteps steps, FieldSql fields, int index, bool isCaseSensitive)
    {
        var column = fields.Table.Columns[index];
        if (column.HoldsNumbers || column.HoldsTimes)
        {
            return ByStoredValue(steps, fields, index);
        }

        string label = steps.AddInput($"label_{index}", fields.TextOf(index));
        if (isCaseSensitive)
        {
            return new GroupSql(column.Name, label, grouped => grouped);
        }

        string key = steps.Add($"group_{index}", fields.Sql.Lower(label));
        return new GroupSql(column.Name, key, grouped => grouped) { Spelling = $"min({label})" };
    }

    /// <summary>Groups by the period of a time column. The key is NULL for a row that has no time.</summary>
    public static GroupSql ByPeriod(SqlSteps steps, FieldSql fields, TimeColumn column, Period period)
    {
        var times = fields.TimesOf(
            column,
            needsTimeOfDay: PeriodColumn.RequiredPrecision(period) == Parsing.TimePrecision.Hour
        );
        var sql = fields.Sql;
        var timeSql = fields.Times;
        switch (period)
        {
            case Period.Season:
                string month = timeSql.DatePartOf(Period.MonthOfYear, times);
                return CreateGroup(sql.Quotient(sql.Remainder(month, "12"), "3"), SeasonOf);
            case Period.MonthOfYear or Period.DayOfWeek or Period.HourOfDay:
                return CreateGroup(timeSql.DatePartOf(period, times), grouped => grouped);
            default:
                return CreateGroup(timeSql.PeriodKeyOf(period, times), grouped =>
                    timeSql.PeriodLabelOf(period, grouped)
                );
        }

        GroupSql CreateGroup(string value, Func<string, string> labelOf)
        {
            string key = steps.AddInput("period", value);
            return new GroupSql(ResultNames.Period, key, labelOf);
        }

        string SeasonOf(string season) =>
            sql.Choose(season, [.. PeriodColumn.Seasons.Select(sql.TextLiteral)], first: 0);
    }
}
