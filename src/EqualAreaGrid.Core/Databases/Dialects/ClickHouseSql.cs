using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>
/// ClickHouse's syntax, limited to what both 18.16 and current versions accept. A missing number is NaN, which fails
/// every comparison and is faster than NULL.
/// </summary>
internal sealed class ClickHouseSql : Sql
{
    public override string Engine => "ClickHouse";

    public override string NoNumber => "nan";

    public override bool SkipsWayNotTaken => false;

    public override string SettingsThatCutShort =>
        """
            SELECT name, value FROM system.settings
            WHERE (name IN ('skip_unavailable_shards', 'limit', 'offset') AND value != '0')
              OR (name LIKE '%overflow_mode%' AND value IN ('break', 'any'))
            """;

    public override string ColumnsOf(TableName table) => $"DESCRIBE TABLE {Name(table)}";

    /// <summary>
    /// Writes the steps as WITH aliases, not as subqueries, because shards aggregate their own rows only in the SELECT
    /// that names the table.
    /// </summary>
    public override string Write(SqlSelect select)
    {
        string from = select.Inner is { } inner ? $"(\n{Write(inner)}\n)" : Name(select.Table!);
        string[] tests = [.. new[] { select.Where, select.Required }.OfType<string>()];
        string text =
            SqlSelect.Clause("WITH", select.Steps.All.Select(step => step.ToString()))
            + SqlSelect.Clause("SELECT", [select.KeepsColumns ? "*" : null, .. select.Outputs])
            + $"FROM {from}\n"
            + SqlSelect.Clause("WHERE", tests.Length == 0 ? [] : [All(tests)])
            + SqlSelect.Clause("GROUP BY", select.GroupBy)
            + SqlSelect.Clause("ORDER BY", select.OrderBy);
        return text.TrimEnd();
    }

    public override string If(string test, string then, string otherwise) => $"if({test}, {then}, {otherwise})";

    public override string Surely(string test) => $"ifNull({test}, 0)";

    public override string AsWhole(string number) => $"toInt64({number})";

    public override string Nearest(string number) => AsWhole($"{number} + 0.5");

    public override string AsBit(string test) => $"({test})";

    public override string AsReal(string number) => $"toFloat64({number})";

    public override string AsSingle(string number) => $"toFloat32({number})";

    public override string AsText(string value) => $"toString({value})";

    public override string NumberIn(SqlColumn column) => $"ifNull({AsReal(column.Value)}, nan)";

    public override string IsNoNumber(string number) => $"isNaN({number})";

    public override string Quotient(string dividend, string divisor) => $"intDiv({dividend}, {divisor})";

    /// <summary>
    /// Widens the divisor first. In 18.16 the result is signed and only as wide as the divisor, so a remainder of 200
    /// would overflow.
    /// </summary>
    public override string Remainder(string dividend, string divisor) => base.Remainder(dividend, AsWhole(divisor));

    public override string EntryOf(Steps steps, string table, IEnumerable<double> numbers, string place) =>
        EntryOf(steps, table, numbers.Select(Numbers.ToRoundTripString), place);

    public override string EntryOf(Steps steps, string table, IEnumerable<long> numbers, string place) =>
        EntryOf(steps, table, numbers.Select(Whole), place);

    public override string EachUpTo(int count) => $"arrayJoin([{string.Join(", ", Enumerable.Range(1, count))}])";

    public override string Trimmed(string text) => $@"replaceRegexpAll({text}, '^\\s+|\\s+$', '')";

    public override string Lower(string text) => $"lowerUTF8({text})";

    /// <summary>Without the group, old versions first seek the pattern's literal part case-sensitively.</summary>
    public override string Matches(string text, string pattern, bool isCaseSensitive) =>
        $"match({text}, {Text(isCaseSensitive ? $"(?:{pattern})" : $"(?i:{pattern})")})";

    public override string Aggregate(string function, string number) => $"{function}If({number}, {IsNumber(number)})";

    /// <summary>
    /// Uses stddevSampStable only from version 22. Old versions send its state from a shard under another function's
    /// name, and then cannot read it. The server drops the unused branch before it plans the query.
    /// </summary>
    public override string Deviation(string number)
    {
        const string IsRecent = "(SELECT toUInt32(splitByChar('.', version())[1]) >= 22)";
        return If(IsRecent, Aggregate("stddevSampStable", number), $"sqrt(greatest({VarianceOfTails(number)}, 0))");
    }

    public override string CountDistinct(string value, string isMissing) =>
        $"uniqExactIf(assumeNotNull({value}), NOT {isMissing})";

    /// <summary>A sorted array of the values: not every version has exact quantiles that interpolate.</summary>
    public override string Percentiles(string number, IReadOnlyList<double> percents) =>
        $"arraySort({Aggregate("groupArray", number)})";

    public override string Percentile(string aggregate, string count, IReadOnlyList<double> percents, int index)
    {
        string rank = $"(({count} - 1) * {Real(percents[index])} / 100)";
        string below = $"{aggregate}[{AsWhole($"floor({rank})")} + 1]";
        string above = $"{aggregate}[{AsWhole($"ceil({rank})")} + 1]";
        return $"{below} + ({above} - {below}) * ({rank} - floor({rank}))";
    }

    public override TimeSql TimesIn(string zone) => new ClickHouseTimes(this, Text(zone));

    protected override string QuotedName(string name) => Quoted(name, "`");

    protected override string QuotedText(string text) => Quoted(text, "'");

    /// <summary>
    /// The sample variance, with less cancellation than varSamp, which subtracts sums of squares and so loses the
    /// leading digits that a cell's values share. If all the values round to the same number, subtracting that number
    /// removes those digits and leaves the variance unchanged. Close values round alike to 13 bits, or else to 14.
    /// </summary>
    private string VarianceOfTails(string number)
    {
        string variance = Aggregate("varSamp", number);
        foreach (int bits in new[] { 13, 14 })
        {
            string roundAlike = $"{Head(Aggregate("min", number), bits)} = {Head(Aggregate("max", number), bits)}";
            variance = If(roundAlike, $"varSampIf({number} - {Head(number, bits)}, {IsNumber(number)})", variance);
        }

        return variance;

        // Veltkamp splitting: rounds a double to the given number of significant bits.
        static string Head(string value, int bits)
        {
            string scaled = $"{value} * {(1L << (53 - bits)) + 1}";
            return $"({scaled} - ({scaled} - {value}))";
        }
    }

    private static string IsNumber(string number) => $"NOT isNaN({number})";

    private static string Quoted(string text, string quote) =>
        quote + text.Replace(@"\", @"\\").Replace(quote, @"\" + quote) + quote;

    private static string EntryOf(Steps steps, string table, IEnumerable<string> numbers, string place) =>
        $"{steps.Read(table, $"[{string.Join(",", numbers)}]")}[{place}]";
}
