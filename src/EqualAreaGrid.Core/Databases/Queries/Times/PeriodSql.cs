using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>Builds the steps from a row to its period, or to the reason why it has none.</summary>
internal sealed class PeriodSql
{
    private readonly SqlSteps _steps;
    private readonly DbDialect _sql;
    private readonly TimeColumnSql _times;

    public PeriodSql(SqlSteps steps, FieldSql fields, TimeColumn column, Period period)
    {
        _steps = steps;
        _sql = fields.Sql;
        _times = new TimeColumnSql(fields, column);

        string key = _times.ForPeriod((time, zone) => KeyOf(period, time, zone));
        Group = new GroupSql(ResultNames.Period, steps.AddInput("period", key), grouped => LabelOf(period, grouped));
    }

    /// <summary>The group of the period. Its key is NULL for a row that has none.</summary>
    public GroupSql Group { get; }

    /// <summary>The <see cref="LostRowReason"/> for a row that has no period.</summary>
    public string ReasonForNoPeriod() =>
        _sql.If(
            _steps.AddInput("lacks_time", _times.IsMissing),
            DbDialect.IntegerLiteral((long)LostRowReason.WithoutTime),
            DbDialect.IntegerLiteral((long)LostRowReason.MalformedTime)
        );

    private string KeyOf(Period period, SqlTime time, string zone)
    {
        switch (period)
        {
            case Period.Season:
                string month = _sql.Times.DatePartOf(Period.MonthOfYear, time, zone);
                return _sql.Quotient(_sql.Remainder(month, "12"), "3");
            case Period.MonthOfYear or Period.DayOfWeek or Period.HourOfDay:
                return _sql.Times.DatePartOf(period, time, zone);
            default:
                return _sql.Times.PeriodKeyOf(period, time, zone);
        }
    }

    private string LabelOf(Period period, string key) =>
        period switch
        {
            Period.Season => _sql.Choose(key, [.. PeriodColumn.Seasons.Select(_sql.TextLiteral)], first: 0),
            Period.MonthOfYear or Period.DayOfWeek or Period.HourOfDay => key,
            _ => _sql.Times.PeriodLabelOf(period, key),
        };
}
