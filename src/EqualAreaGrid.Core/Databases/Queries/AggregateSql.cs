using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>A result column: its name, and its SQL over the aggregates of a cell.</summary>
internal sealed record SqlOutput(string Name, string Sql);

/// <summary>
/// The accumulators in SQL. Collects the aggregates of the inner, grouping SELECT, and builds the statistics that the
/// outer SELECT computes from them.
/// </summary>
/// <param name="steps">Receives the steps that read each row's values.</param>
/// <param name="fields">Reads the table.</param>
internal sealed class AggregateSql(SqlSteps steps, FieldSql fields)
{
    private readonly DbDialect _sql = fields.Sql;
    private readonly List<string> _outputs = [];
    private readonly List<string> _badValueFlags = [];

    /// <summary>The select list of the grouping SELECT.</summary>
    public IReadOnlyList<string> Outputs => _outputs;

    /// <summary>Adds an aggregate to the grouping SELECT, and returns its alias.</summary>
    public string AddAggregate(string name, string aggregate)
    {
        string alias = $"{SqlSteps.Prefix}total_{name}";
        _outputs.Add($"{aggregate} AS {alias}");
        return alias;
    }

    /// <summary>Selects a GROUP BY step with no alias, since ClickHouse 18.16 would not resolve one.</summary>
    public string AddGroupKey(string step)
    {
        _outputs.Add(step);
        return step;
    }

    /// <summary>Counts the values that are present but invalid, in the columns that were read so far.</summary>
    public string AddBadValueCount() =>
        _badValueFlags.Count == 0
            ? "0"
            : _sql.AsInt64(AddAggregate("faults", $"sum({string.Join(" + ", _badValueFlags)})"));

    /// <summary>Adds the least and the greatest of the numbers that stand for times.</summary>
    public SqlOutput[] AddTimeRange(TimeColumn column)
    {
        string count = steps.AddInput("time_count", fields.NumberOf(column));
        return [Extreme("min"), Extreme("max")];

        SqlOutput Extreme(string function) =>
            new($"{SqlSteps.Prefix}{function}_time", AddAggregate($"{function}_time", _sql.Aggregate(function, count)));
    }

    /// <summary>Adds a step for a row's weight, and returns its alias. A negative weight is invalid.</summary>
    public string ReadWeight(NumberColumn column) => ReadValid("weight", column, min: 0);

    /// <summary>Adds the aggregates of one measured property, and returns its statistics in result order.</summary>
    public IEnumerable<SqlOutput> AddStatistics(int property, NumberColumn column, Quantile[] quantiles, string? weight)
    {
        string value = ReadValid($"value_{property}", column, min: double.MinValue);
        string count = _sql.AsInt64(Aggregate("count"));
        string sum = Aggregate("sum");
        string min = Aggregate("min");
        string max = Aggregate("max");
        string deviation = AddAggregate($"deviation_{property}", _sql.StandardDeviation(value));

        // If all values are equal, use that value as the average: their rounded sum might not give it exactly.
        string areEqual = $"{min} = {max}";
        List<SqlOutput> statistics =
        [
            new(ResultNames.ValueCount, count),
            NullIfEmpty(ResultNames.Sum, sum),
            NullIfEmpty(ResultNames.Average, _sql.If(areEqual, min, $"{sum} / {count}")),
            NullIfEmpty(ResultNames.Minimum, min),
            NullIfEmpty(ResultNames.Maximum, max),
            NullIfEmpty(ResultNames.StandardDeviation, _sql.If(areEqual, "0", deviation)),
        ];

        if (quantiles.Length > 0)
        {
            double[] percents = Array.ConvertAll(quantiles, quantile => quantile.Percent);
            string all = AddAggregate($"percentiles_{property}", _sql.PercentileAggregate(value, percents));
            statistics.AddRange(
                quantiles.Select((quantile, i) => NullIfEmpty(quantile.Name, _sql.Percentile(all, count, percents, i)))
            );
        }

        if (weight is not null)
        {
            // A weight counts only in rows that also have a value.
            var weights = AddWeightSum(
                $"weights_{property}",
                _sql.If(_sql.IsMissingNumber(value), _sql.MissingNumber, weight)
            );
            string weighted = AddAggregate($"weighted_{property}", _sql.Aggregate("sum", $"{weight} * {value}"));
            string average = _sql.If($"{weights.Sql} > 0", $"{weighted} / {weights.Sql}", "NULL");
            statistics.AddRange([weights, new SqlOutput(ResultNames.WeightedAverage, average)]);
        }

        return statistics;

        string Aggregate(string function) => AddAggregate($"{function}_{property}", _sql.Aggregate(function, value));

        SqlOutput NullIfEmpty(string name, string expression) => new(name, _sql.If($"{count} > 0", expression, "NULL"));
    }

    public SqlOutput AddWeightSum(string name, string weight) =>
        new(ResultNames.WeightSum, $"coalesce({AddAggregate(name, _sql.Aggregate("sum", weight))}, 0)");

    public SqlOutput AddDistinctCount(int index, bool isCaseSensitive)
    {
        var column = fields.Table.Columns[index];
        string text = fields.KeyOf(fields.LabelOf(index), fields.HoldsDecimalsOfAnyScale(index), isCaseSensitive);
        string label = steps.AddInput("counted", column.HoldsNumbers || column.HoldsTimes ? column.Sql : text);
        string isMissing = steps.AddInput("is_uncounted", fields.IsMissing(index));
        string total = AddAggregate("distinct", _sql.CountDistinct(label, isMissing));
        return new SqlOutput(ResultNames.DistinctCount, _sql.AsInt64(total));
    }

    /// <summary>Adds a step for a column's number. An invalid one becomes missing, so aggregates skip it.</summary>
    private string ReadValid(string name, NumberColumn column, double min)
    {
        string number = steps.AddInput("read_" + name, fields.NumberOf(column));
        string isValid = _sql.IsBetween(number, min, double.MaxValue);
        _badValueFlags.Add(_sql.AsBit($"NOT ({isValid}) AND NOT {_sql.IsMissingNumber(number)}"));
        return steps.Add(name, _sql.If(isValid, number, _sql.MissingNumber));
    }
}
