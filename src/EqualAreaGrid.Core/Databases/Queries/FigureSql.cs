using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Databases;

/// <summary>A result column: its name, and its SQL over the aggregates of a cell.</summary>
internal sealed record SqlFigure(string Name, string Value);

/// <summary>
/// The accumulators in SQL. Collects the aggregates of the inner, grouping SELECT, and builds the statistics that the
/// outer SELECT computes from them.
/// </summary>
/// <param name="steps">Receives the steps that read each row's values.</param>
/// <param name="fields">Reads the table.</param>
internal sealed class FigureSql(Steps steps, FieldSql fields)
{
    private readonly Sql _sql = fields.Sql;
    private readonly List<string> _totals = [];
    private readonly List<string> _faultTests = [];

    /// <summary>The select list of the grouping SELECT.</summary>
    public IReadOnlyList<string> Totals => _totals;

    /// <summary>Adds an aggregate to the grouping SELECT, and returns its alias.</summary>
    public string Total(string name, string aggregate)
    {
        string total = $"{Steps.Prefix}total_{name}";
        _totals.Add($"{aggregate} AS {total}");
        return total;
    }

    /// <summary>Selects a GROUP BY step with no alias, since ClickHouse 18.16 would not resolve one.</summary>
    public string Key(string step)
    {
        _totals.Add(step);
        return step;
    }

    /// <summary>Counts the values that are present but invalid, in the columns that were read so far.</summary>
    public string Faults() =>
        _faultTests.Count == 0 ? "0" : _sql.AsWhole(Total("faults", $"sum({string.Join(" + ", _faultTests)})"));

    /// <summary>Adds a step for a row's weight, and returns its alias. A negative weight is invalid.</summary>
    public string WeightIn(NumberColumn column) => Read("weight", column, min: 0);

    /// <summary>Adds the aggregates of one measured property, and returns its statistics in result order.</summary>
    public IEnumerable<SqlFigure> OfProperty(int lane, NumberColumn column, Quantile[] quantiles, string? weight)
    {
        string value = Read($"value_{lane}", column, min: double.MinValue);
        string count = _sql.AsWhole(TotalOf("count"));
        string sum = TotalOf("sum");
        string min = TotalOf("min");
        string max = TotalOf("max");
        string deviation = Total($"deviation_{lane}", _sql.Deviation(value));

        // If all values are equal, use that value as the average: their rounded sum might not give it exactly.
        string areEqual = $"{min} = {max}";
        List<SqlFigure> figures =
        [
            new(ResultNames.ValueCount, count),
            OfValues(ResultNames.Sum, sum),
            OfValues(ResultNames.Average, _sql.If(areEqual, min, $"{sum} / {count}")),
            OfValues(ResultNames.Minimum, min),
            OfValues(ResultNames.Maximum, max),
            OfValues(ResultNames.StandardDeviation, _sql.If(areEqual, "0", deviation)),
        ];

        if (quantiles.Length > 0)
        {
            double[] percents = Array.ConvertAll(quantiles, quantile => quantile.Percent);
            string all = Total($"percentiles_{lane}", _sql.Percentiles(value, percents));
            figures.AddRange(
                quantiles.Select((one, i) => OfValues(one.Name, _sql.Percentile(all, count, percents, i)))
            );
        }

        if (weight is not null)
        {
            // A weight counts only in rows that also have a value.
            var weights = WeightSum($"weights_{lane}", _sql.If(_sql.IsNoNumber(value), _sql.NoNumber, weight));
            string weighted = Total($"weighted_{lane}", _sql.Aggregate("sum", $"{weight} * {value}"));
            string average = _sql.If($"{weights.Value} > 0", $"{weighted} / {weights.Value}", "NULL");
            figures.AddRange([weights, new SqlFigure(ResultNames.WeightedAverage, average)]);
        }

        return figures;

        string TotalOf(string function) => Total($"{function}_{lane}", _sql.Aggregate(function, value));

        SqlFigure OfValues(string name, string figure) => new(name, _sql.If($"{count} > 0", figure, "NULL"));
    }

    public SqlFigure WeightSum(string name, string weight) =>
        new(ResultNames.WeightSum, $"coalesce({Total(name, _sql.Aggregate("sum", weight))}, 0)");

    public SqlFigure DistinctCount(int index, bool isCaseSensitive)
    {
        var column = fields.Table.Columns[index];
        string text = isCaseSensitive ? fields.TextOf(index) : _sql.Lower(fields.TextOf(index));
        string label = steps.Read("counted", column.HoldsNumbers || column.HoldsTimes ? column.Value : text);
        string isMissing = steps.Read("is_uncounted", fields.IsMissing(index));
        string total = Total("distinct", _sql.CountDistinct(label, isMissing));
        return new SqlFigure(ResultNames.DistinctCount, _sql.AsWhole(total));
    }

    /// <summary>Adds a step for a column's number. An invalid one becomes missing, so aggregates skip it.</summary>
    private string Read(string name, NumberColumn column, double min)
    {
        string number = steps.Read("read_" + name, fields.NumberOf(column));
        string isSound = _sql.IsWithin(number, min, double.MaxValue);
        _faultTests.Add(_sql.AsBit($"NOT ({isSound}) AND NOT {_sql.IsNoNumber(number)}"));
        return steps.Add(name, _sql.If(isSound, number, _sql.NoNumber));
    }
}
