using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>
/// How one engine spells what the queries need. Expressions are plain text. Whatever comes from a user goes through
/// <see cref="Name(string)"/> or <see cref="Text"/>, and so stays a name or a text.
/// </summary>
internal abstract class Sql
{
    public static Sql ClickHouse { get; } = new ClickHouseSql();

    public static Sql PostgreSql { get; } = new PostgreSql();

    public static Sql DuckDb { get; } = new DuckDbSql();

    /// <summary>The engine, as its makers spell it.</summary>
    public abstract string Engine { get; }

    /// <summary>What <see cref="NumberIn"/> gives for a missing number.</summary>
    public abstract string NoNumber { get; }

    /// <summary>Whether <see cref="If"/> works out only the way that a row takes.</summary>
    public virtual bool SkipsWayNotTaken => true;

    /// <summary>A query for the session's settings that would cut a result short; null if there are no such.</summary>
    public virtual string? SettingsThatCutShort => null;

    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether a value is one of some; with none, it is not.</summary>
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

    /// <summary>A constant that the engine reads back as exactly this double.</summary>
    public virtual string Real(double number) => Numbers.ToRoundTripString(number);

    /// <summary>Fails for a number that is missing.</summary>
    public string IsWithin(string number, double min, double max) =>
        $"{number} >= {Real(min)} AND {number} <= {Real(max)}";

    /// <summary>One of some values, by a whole number that counts them from <paramref name="first"/>.</summary>
    public string Choose(string number, IReadOnlyList<string> values, int first)
    {
        string chosen = values[^1];
        for (int i = values.Count - 2; i >= 0; i--)
        {
            chosen = If($"{number} = {first + i}", values[i], chosen);
        }

        return chosen;
    }

    /// <summary>A query that gives the name and the type of each column of a table, in its first two columns.</summary>
    public abstract string ColumnsOf(TableName table);

    public abstract string Write(SqlSelect select);

    /// <summary>A test that is NULL takes the second way.</summary>
    public abstract string If(string test, string then, string otherwise);

    /// <summary>Turns a test that is NULL into one that fails, so that it can be negated.</summary>
    public abstract string Surely(string test);

    /// <summary>A 64-bit integer, from a number that is already whole.</summary>
    public abstract string AsWhole(string number);

    /// <summary>The nearest 64-bit integer to a number that is not negative. A tie may go either way.</summary>
    public abstract string Nearest(string number);

    /// <summary>1 or 0.</summary>
    public abstract string AsBit(string test);

    public abstract string AsReal(string number);

    /// <summary>The nearest number that a 32-bit float can hold.</summary>
    public abstract string AsSingle(string number);

    public abstract string AsText(string value);

    /// <summary>A column as a double. Tests of size all fail where it is missing.</summary>
    public abstract string NumberIn(SqlColumn column);

    public abstract string IsNoNumber(string number);

    /// <summary>Of two whole numbers that are not negative, rounded down.</summary>
    public abstract string Quotient(string dividend, string divisor);

    /// <summary>What is left of a whole number that is not negative.</summary>
    public virtual string Remainder(string dividend, string divisor) => $"(({dividend}) % ({divisor}))";

    /// <summary>An entry of a constant table of doubles. Its places count from 1.</summary>
    public abstract string EntryOf(Steps steps, string table, IEnumerable<double> numbers, string place);

    /// <inheritdoc cref="EntryOf(Steps, string, IEnumerable{double}, string)"/>
    public abstract string EntryOf(Steps steps, string table, IEnumerable<long> numbers, string place);

    /// <summary>How many of some rising numbers are at most a number. Null if the engine has no quick search.</summary>
    public virtual string? CountAtMost(IEnumerable<double> rising, string number) => null;

    /// <summary>Repeats each row, once for each number from 1 to a count.</summary>
    public abstract string EachUpTo(int count);

    public abstract string Trimmed(string text);

    public abstract string Lower(string text);

    public abstract string Matches(string text, string pattern, bool isCaseSensitive);

    /// <summary>
    /// An aggregate of the numbers that are not <see cref="NoNumber"/>. Of none, it may give anything.
    /// </summary>
    public abstract string Aggregate(string function, string number);

    /// <summary>The aggregate for a sample's standard deviation, which keeps its digits beside a large mean.</summary>
    public abstract string Deviation(string number);

    public abstract string CountDistinct(string value, string isMissing);

    /// <summary>The aggregate from which <see cref="Percentile"/> takes the exact percentiles.</summary>
    public abstract string Percentiles(string number, IReadOnlyList<double> percents);

    /// <param name="aggregate">What <see cref="Percentiles"/> gave.</param>
    /// <param name="count">How many numbers went into it.</param>
    /// <param name="percents">As they were given to it.</param>
    /// <param name="index">Which of them is wanted.</param>
    public abstract string Percentile(string aggregate, string count, IReadOnlyList<double> percents, int index);

    /// <summary>How the engine spells times in a zone, which has its IANA name.</summary>
    public abstract TimeSql TimesIn(string zone);

    protected abstract string QuotedName(string name);

    protected abstract string QuotedText(string text);

    /// <summary>Some drivers would end the statement there.</summary>
    private static string WithoutNull(string text) =>
        text.Contains('\0')
            ? throw new GridException(
                ErrorId.InvalidArgument,
                $"{EqualAreaGrid.Text.Quoted(text)} holds the character U+0000, which cannot stand in SQL."
            )
            : text;
}
