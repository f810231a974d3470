using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>
/// ClickHouse's syntax, limited to what both 18.16 and current versions accept. A missing number is NaN, which fails
/// every comparison and is faster than NULL.
/// </summary>
internal sealed class ClickHouseDialect : DbDialect
{
    /// <summary>
    /// A condition on the version. The server drops the branch that it rules out, before it plans the query.
    /// </summary>
    public const string IsRecent = "(SELECT toUInt32(splitByChar('.', version())[1]) >= 22)";

    public override string Engine => "ClickHouse";

    public override TimeSql Times => new ClickHouseTimeSql(this);

    public override string MissingNumber => "nan";

    public override bool ShortCircuits => false;

    public override string TruncatingSettingsQuery =>
        """
            SELECT name, value FROM system.settings
            WHERE (name IN ('skip_unavailable_shards', 'limit', 'offset') AND value != '0')
              OR (name LIKE '%overflow_mode%' AND value IN ('break', 'any'))
            """;

    public override string ColumnsQuery(TableName table) => $"DESCRIBE TABLE {Identifier(table)}";

    /// <summary>
    /// Writes the steps as WITH aliases, not as subqueries, because shards aggregate their own rows only in the SELECT
    /// that names the table.
    /// </summary>
    public override string Write(SqlSelect select)
    {
        string from = select.Inner is { } inner ? $"(\n{Write(inner)}\n)" : Identifier(select.Table!);
        string[] conditions = [.. new[] { select.Where, select.InputFilter }.OfType<string>()];
        string text =
            SqlSelect.Clause("WITH", select.Steps.All.Select(step => step.ToString()))
            + SqlSelect.Clause("SELECT", [select.IncludesTableColumns ? "*" : null, .. select.Outputs])
            + $"FROM {from}\n"
            + SqlSelect.Clause("WHERE", conditions.Length == 0 ? [] : [And(conditions)])
            + SqlSelect.Clause("GROUP BY", select.GroupBy)
            + SqlSelect.Clause("ORDER BY", select.OrderBy);
        return text.TrimEnd();
    }

    public override string If(string condition, string then, string otherwise) =>
        $"if({condition}, {then}, {otherwise})";

    public override string IsTrue(string condition) => $"ifNull({condition}, 0)";

    public override string AsInt64(string number) => $"toInt64({number})";

    public override string RoundToInt64(string number) => AsInt64($"{number} + 0.5");

    public override string AsBit(string condition) => $"({condition})";

    public override string AsDouble(string number) => $"toFloat64({number})";

    public override string AsSingle(string number) => $"toFloat32({number})";

    public override string AsText(string value) => $"toString({value})";

    public override string ColumnAsDouble(SqlColumn column) => $"ifNull({AsDouble(column.Sql)}, nan)";

    public override string IsMissingNumber(string number) => $"isNaN({number})";

    public override string Quotient(string dividend, string divisor) => $"intDiv({dividend}, {divisor})";

    /// <summary>
    /// Widens the divisor first. In 18.16 the result is signed and only as wide as the divisor, so a remainder of 200
    /// would overflow.
    /// </summary>
    public override string Remainder(string dividend, string divisor) => base.Remainder(dividend, AsInt64(divisor));

    public override string ArrayElement(SqlSteps steps, string arrayName, IEnumerable<double> numbers, string index) =>
        ArrayElement(steps, arrayName, numbers.Select(Numbers.ToRoundTripString), index);

    public override string ArrayElement(SqlSteps steps, string arrayName, IEnumerable<long> numbers, string index) =>
        ArrayElement(steps, arrayName, numbers.Select(IntegerLiteral), index);

    public override string UnnestRange(int count) => $"arrayJoin([{string.Join(", ", Enumerable.Range(1, count))}])";

    public override string Trim(string text) => $@"replaceRegexpAll({text}, '^\\s+|\\s+$', '')";

    public override string Lower(string text) => $"lowerUTF8({text})";

    /// <summary>Without the group, old versions first seek the pattern's literal part case-sensitively.</summary>
    public override string Matches(string text, string pattern, bool isCaseSensitive) =>
        $"match({text}, {TextLiteral(isCaseSensitive ? $"(?:{pattern})" : $"(?i:{pattern})")})";

    public override string Aggregate(string function, string number) => $"{function}If({number}, {IsNumber(number)})";

    /// <summary>
    /// Uses stddevSampStable only from version 22. Old versions send its state from a shard under another function's
    /// name, and then cannot read it.
    /// </summary>
    public override string StandardDeviation(string number) =>
        If(IsRecent, Aggregate("stddevSampStable", number), $"sqrt(greatest({ShiftedVariance(number)}, 0))");

    public override string CountDistinct(string value, string isMissing) =>
        $"uniqExactIf(assumeNotNull({value}), NOT {isMissing})";

    /// <summary>A sorted array of the values: not every version has exact quantiles that interpolate.</summary>
    public override string PercentileAggregate(string number, IReadOnlyList<double> percents) =>
        $"arraySort({Aggregate("groupArray", number)})";

    public override string Percentile(string aggregate, string count, IReadOnlyList<double> percents, int index)
    {
        string rank = $"(({count} - 1) * {DoubleLiteral(percents[index])} / 100)";
        string below = $"{aggregate}[{AsInt64($"floor({rank})")} + 1]";
        string above = $"{aggregate}[{AsInt64($"ceil({rank})")} + 1]";
        return $"{below} + ({above} - {below}) * ({rank} - floor({rank}))";
    }

    protected override string QuoteIdentifier(string name) => Quote(name, "`");

    protected override string QuoteText(string text) => Quote(text, "'");

    /// <summary>
    /// The sample variance, with less cancellation than varSamp, which subtracts sums of squares and so loses the
    /// leading digits that a cell's values share. If all the values round to the same number, subtracting that number
    /// removes those digits and leaves the variance unchanged. Close values round alike to 13 bits, or else to 14.
    /// </summary>
    private string ShiftedVariance(string number)
    {
        string variance = Aggregate("varSamp", number);
        foreach (int bits in new[] { 13, 14 })
        {
            string roundEqual =
                $"{RoundToBits(Aggregate("min", number), bits)} = {RoundToBits(Aggregate("max", number), bits)}";
            variance = If(
                roundEqual,
                $"varSampIf({number} - {RoundToBits(number, bits)}, {IsNumber(number)})",
                variance
            );
        }

        return variance;

        // Veltkamp splitting: rounds a double to the given number of significant bits.
        static string RoundToBits(string value, int bits)
        {
            string scaled = $"{value} * {(1L << (53 - bits)) + 1}";
            return $"({scaled} - ({scaled} - {value}))";
        }
    }

    private static string IsNumber(string number) => $"NOT isNaN({number})";

    private static string Quote(string text, string quote) =>
        quote + text.Replace(@"\", @"\\").Replace(quote, @"\" + quote) + quote;

    private static string ArrayElement(SqlSteps steps, string arrayName, IEnumerable<string> numbers, string index) =>
        $"{steps.AddInput(arrayName, $"[{string.Join(",", numbers)}]")}[{index}]";
}
