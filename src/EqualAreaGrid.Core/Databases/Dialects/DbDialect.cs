using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The SQL syntax of one database engine. Expressions are passed and returned as SQL text. All user input must go
/// through <see cref="Identifier(string)"/> or <see cref="TextLiteral"/>, which quote it against SQL injection.
/// </summary>
internal abstract class DbDialect
{
    /// <summary>A condition that is always false.</summary>
    public const string Never = "(1 = 0)";

    public static DbDialect ClickHouse { get; } = new ClickHouseDialect();

    public static DbDialect PostgreSql { get; } = new PostgreSqlDialect();

    public static DbDialect DuckDb { get; } = new DuckDbDialect();

    /// <summary>The engine's product name, for messages.</summary>
    public abstract string Engine { get; }

    public abstract TimeSql Times { get; }

    /// <summary>The SQL for a missing number, as <see cref="ColumnAsDouble"/> gives it: NULL or nan.</summary>
    public abstract string MissingNumber { get; }

    /// <summary>True if <see cref="If"/> evaluates only the branch that a row takes.</summary>
    public virtual bool ShortCircuits => true;

    /// <summary>A query for the session's settings that would truncate a result; null if the engine has none.</summary>
    public virtual string? TruncatingSettingsQuery => null;

    public static string IntegerLiteral(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>An IN condition. With no items it is always false.</summary>
    public static string IsIn(string value, IEnumerable<string> items)
    {
        string list = string.Join(", ", items);
        return list.Length == 0 ? Never : $"({value} IN ({list}))";
    }

    public static string And(params IEnumerable<string> conditions) => $"({string.Join(" AND ", conditions)})";

    public static string Or(params IEnumerable<string> conditions) => $"({string.Join(" OR ", conditions)})";

    public string Identifier(string name) => QuoteIdentifier(RequireNoNullChar(name));

    public string Identifier(TableName table) => string.Join(".", table.Parts.Select(Identifier));

    public string TextLiteral(string text) => QuoteText(RequireNoNullChar(text));

    /// <summary>A literal that the engine parses as exactly this double.</summary>
    public virtual string DoubleLiteral(double number) => Numbers.ToRoundTripString(number);

    /// <summary>A condition that a number lies in a closed range. It never holds for a missing number.</summary>
    public string IsBetween(string number, double min, double max) =>
        $"{number} >= {DoubleLiteral(min)} AND {number} <= {DoubleLiteral(max)}";

    /// <summary>Picks one of the values by an integer index, which starts at <paramref name="first"/>.</summary>
    public string Choose(string index, IReadOnlyList<string> values, int first)
    {
        string expression = values[^1];
        for (int i = values.Count - 2; i >= 0; i--)
        {
            expression = If($"{index} = {first + i}", values[i], expression);
        }

        return expression;
    }

    /// <summary>A query that lists a table's columns. Its first two fields are the name and the type.</summary>
    public abstract string ColumnsQuery(TableName table);

    public abstract string Write(SqlSelect select);

    /// <summary>A conditional expression. A NULL condition selects <paramref name="otherwise"/>.</summary>
    public abstract string If(string condition, string then, string otherwise);

    /// <summary>Turns a NULL condition into false, so that it can be negated.</summary>
    public abstract string IsTrue(string condition);

    /// <summary>Casts a number that has no fractional part to a 64-bit integer.</summary>
    public abstract string AsInt64(string number);

    /// <summary>Rounds a non-negative number to the nearest 64-bit integer. A tie may go either way.</summary>
    public abstract string RoundToInt64(string number);

    /// <summary>Converts a condition to 1 or 0.</summary>
    public abstract string AsBit(string condition);

    public abstract string AsDouble(string number);

    /// <summary>Rounds a number to the nearest 32-bit float.</summary>
    public abstract string AsSingle(string number);

    /// <summary>Casts to text that equals only the same text, whatever the collation of its column.</summary>
    public abstract string AsText(string value);

    /// <summary>A column's value as a double, or <see cref="MissingNumber"/> if it is NULL.</summary>
    public abstract string ColumnAsDouble(SqlColumn column);

    public abstract string IsMissingNumber(string number);

    /// <summary>
    /// A condition that a column holds decimals which each keep their own trailing zeros; null if the engine has none.
    /// </summary>
    public virtual string? HoldsDecimalsOfAnyScale(string column) => null;

    /// <summary>Integer division of non-negative integers, rounded down.</summary>
    public abstract string Quotient(string dividend, string divisor);

    /// <summary>The remainder of the integer division of a non-negative integer.</summary>
    public virtual string Remainder(string dividend, string divisor) => $"(({dividend}) % ({divisor}))";

    /// <summary>An element of a constant array, by an index that starts at 1.</summary>
    public abstract string ArrayElement(SqlSteps steps, string arrayName, IEnumerable<double> numbers, string index);

    /// <inheritdoc cref="ArrayElement(SqlSteps, string, IEnumerable{double}, string)"/>
    public abstract string ArrayElement(SqlSteps steps, string arrayName, IEnumerable<long> numbers, string index);

    /// <summary>How many elements of a sorted array are at most a number; null without a built-in search.</summary>
    public virtual string? CountAtMost(IEnumerable<double> ascending, string number) => null;

    /// <summary>Repeats each row, once for each integer from 1 to <paramref name="count"/>.</summary>
    public abstract string UnnestRange(int count);

    public abstract string Trim(string text);

    public abstract string Lower(string text);

    public abstract string Matches(string text, string pattern, bool isCaseSensitive);

    /// <summary>Aggregates the numbers that are not missing. If all are missing, the result is undefined.</summary>
    public abstract string Aggregate(string function, string number);

    /// <summary>The sample standard deviation, in a form that stays accurate beside a large mean.</summary>
    public abstract string StandardDeviation(string number);

    public abstract string CountDistinct(string value, string isMissing);

    /// <summary>The aggregate from which <see cref="Percentile"/> takes the exact percentiles.</summary>
    public abstract string PercentileAggregate(string number, IReadOnlyList<double> percents);

    /// <param name="aggregate">The result of <see cref="PercentileAggregate"/>.</param>
    /// <param name="count">The number of values that were aggregated.</param>
    /// <param name="percents">The same list that was passed to <see cref="PercentileAggregate"/>.</param>
    /// <param name="index">The index in that list of the requested percentile.</param>
    public abstract string Percentile(string aggregate, string count, IReadOnlyList<double> percents, int index);

    protected abstract string QuoteIdentifier(string name);

    protected abstract string QuoteText(string text);

    /// <summary>Throws if the text holds U+0000, at which some drivers would end the statement.</summary>
    private static string RequireNoNullChar(string text) =>
        text.Contains('\0')
            ? throw new GridException(
                ErrorId.InvalidArgument,
                $"{EqualAreaGrid.Text.Quoted(text)} holds the character U+0000, which cannot stand in SQL."
            )
            : text;
}
