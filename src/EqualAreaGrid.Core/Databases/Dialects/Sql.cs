using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>
/// The SQL syntax of one database engine. Expressions are passed and returned as SQL text. All user input must go
/// through <see cref="Name(string)"/> or <see cref="Text"/>, which quote it against SQL injection.
/// </summary>
internal abstract class Sql
{
    public static Sql ClickHouse { get; } = new ClickHouseSql();

    public static Sql PostgreSql { get; } = new PostgreSql();

    public static Sql DuckDb { get; } = new DuckDbSql();

    /// <summary>The engine's product name, for messages.</summary>
    public abstract string Engine { get; }

    /// <summary>The SQL for a missing number, as <see cref="NumberIn"/> gives it: NULL or nan.</summary>
    public abstract string NoNumber { get; }

    /// <summary>True if <see cref="If"/> evaluates only the branch that a row takes.</summary>
    public virtual bool SkipsWayNotTaken => true;

    /// <summary>A query for the session's settings that would truncate a result; null if the engine has none.</summary>
    public virtual string? SettingsThatCutShort => null;

    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>An IN condition. With no items it is always false.</summary>
    public static string IsAmong(string value, IEnumerable<string> items)
    {
        string list = string.Join(", ", items);
        return list.Length == 0 ? "(1 = 0)" : $"({value} IN ({list}))";
    }

    public static string All(params IEnumerable<string> tests) => $"({string.Join(" AND ", tests)})";

    public static string Any(params IEnumerable<string> tests) => $"({string.Join(" OR ", tests)})";

    public string Name(string name) => QuotedName(WithoutNull(name));

    public string Name(TableName table) => string.Join(".", table.Parts.Select(Name));

    public string Text(string text) => QuotedText(WithoutNull(text));

    /// <summary>A literal that the engine parses as exactly this double.</summary>
    public virtual string Real(double number) => Numbers.ToRoundTripString(number);

    /// <summary>A condition that a number lies in a closed range. It never holds for a missing number.</summary>
    public string IsWithin(string number, double min, double max) =>
        $"{number} >= {Real(min)} AND {number} <= {Real(max)}";

    /// <summary>Picks one of the values by an integer index, which starts at <paramref name="first"/>.</summary>
    public string Choose(string number, IReadOnlyList<string> values, int first)
    {
        string chosen = values[^1];
        for (int i = values.Count - 2; i >= 0; i--)
        {
            chosen = If($"{number} = {first + i}", values[i], chosen);
        }

        return chosen;
    }

    /// <summary>A query that lists a table's columns. Its first two fields are the name and the type.</summary>
    public abstract string ColumnsOf(TableName table);

    public abstract string Write(SqlSelect select);

    /// <summary>A conditional expression. A NULL condition selects <paramref name="otherwise"/>.</summary>
    public abstract string If(string test, string then, string otherwise);

    /// <summary>Turns a NULL condition into false, so that it can be negated.</summary>
    public abstract string Surely(string test);

    /// <summary>Casts a number that has no fractional part to a 64-bit integer.</summary>
    public abstract string AsWhole(string number);

    /// <summary>Rounds a non-negative number to the nearest 64-bit integer. A tie may go either way.</summary>
    public abstract string Nearest(string number);

    /// <summary>Converts a condition to 1 or 0.</summary>
    public abstract string AsBit(string test);

    public abstract string AsReal(string number);

    /// <summary>Rounds a number to the nearest 32-bit float.</summary>
    public abstract string AsSingle(string number);

    public abstract string AsText(string value);

    /// <summary>A column's value as a double, or <see cref="NoNumber"/> if it is NULL.</summary>
    public abstract string NumberIn(SqlColumn column);

    public abstract string IsNoNumber(string number);

    /// <summary>Integer division of non-negative integers, rounded down.</summary>
    public abstract string Quotient(string dividend, string divisor);

    /// <summary>The remainder of the integer division of a non-negative integer.</summary>
    public virtual string Remainder(string dividend, string divisor) => $"(({dividend}) % ({divisor}))";

    /// <summary>An element of a constant array, by an index that starts at 1.</summary>
    public abstract string EntryOf(Steps steps, string table, IEnumerable<double> numbers, string place);

    /// <inheritdoc cref="EntryOf(Steps, string, IEnumerable{double}, string)"/>
    public abstract string EntryOf(Steps steps, string table, IEnumerable<long> numbers, string place);

    /// <summary>How many elements of a sorted array are at most a number; null without a built-in search.</summary>
    public virtual string? CountAtMost(IEnumerable<double> rising, string number) => null;

    /// <summary>Repeats each row, once for each integer from 1 to <paramref name="count"/>.</summary>
    public abstract string EachUpTo(int count);

    public abstract string Trimmed(string text);

    public abstract string Lower(string text);

    public abstract string Matches(string text, string pattern, bool isCaseSensitive);

    /// <summary>Aggregates the numbers that are not missing. If all are missing, the result is undefined.</summary>
    public abstract string Aggregate(string function, string number);

    /// <summary>The sample standard deviation, in a form that stays accurate beside a large mean.</summary>
    public abstract string Deviation(string number);

    public abstract string CountDistinct(string value, string isMissing);

    /// <summary>The aggregate from which <see cref="Percentile"/> takes the exact percentiles.</summary>
    public abstract string Percentiles(string number, IReadOnlyList<double> percents);

    /// <param name="aggregate">The result of <see cref="Percentiles"/>.</param>
    /// <param name="count">The number of values that were aggregated.</param>
    /// <param name="percents">The same list that was passed to <see cref="Percentiles"/>.</param>
    /// <param name="index">The index in that list of the requested percentile.</param>
    public abstract string Percentile(string aggregate, string count, IReadOnlyList<double> percents, int index);

    /// <summary>Creates the engine's time expressions for a zone, which is given by its IANA name.</summary>
    public abstract TimeSql TimesIn(string zone);

    protected abstract string QuotedName(string name);

    protected abstract string QuotedText(string text);

    /// <summary>Throws if the text holds U+0000, at which some drivers would end the statement.</summary>
    private static string WithoutNull(string text) =>
        text.Contains('\0')
            ? throw new GridException(
                ErrorId.InvalidArgument,
                $"{EqualAreaGrid.Text.Quoted(text)} holds the character U+0000, which cannot stand in SQL."
            )
            : text;
}
