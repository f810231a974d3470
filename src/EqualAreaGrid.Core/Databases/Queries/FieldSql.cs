using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Databases;

/// <summary>Reads a table's columns in SQL as the module reads a file's: as numbers, text or labels.</summary>
internal sealed class FieldSql(DbDialect sql, SqlTable table, BinningPlan plan)
{
    public DbDialect Sql => sql;

    public SqlTable Table => table;

    /// <summary>A column as a double, scaled to the module's unit. The value may be missing or infinite.</summary>
    public string NumberOf(NumberColumn number, bool mayBeBoolean = false)
    {
        var column = table.Columns[number.Index];
        if (!column.HoldsNumbers && column.Kind != SqlTypeKind.Unknown)
        {
            throw table.WrongTypeError(number.Index, "numbers");
        }

        if (column.Kind == SqlTypeKind.Unknown && mayBeBoolean)
        {
            column = column with { Kind = SqlTypeKind.BooleanOrNumber };
        }

        string value = sql.ColumnAsDouble(column);
        string read = column.Kind == SqlTypeKind.Single && number.Parser.IsAngle ? RoundFloatAngle(value) : value;
        string scaled = number.Parser.Scale == 1 ? read : $"{read} * {sql.DoubleLiteral(number.Parser.Scale)}";
        return plan.MissingValues is { Numbers.Count: > 0 }
            ? sql.If(IsCustomMissing(column), sql.MissingNumber, scaled)
            : scaled;
    }

    /// <summary>A literal to compare a column with, rounded so that a 32-bit 4.1 is not less than 4.1.</summary>
    public string ConstantFor(NumberColumn number, double value) =>
        number.Parser.IsAngle ? sql.DoubleLiteral(value) : ConstantFor(table.Columns[number.Index], value);

    /// <summary>A column as trimmed text. NULL becomes the empty string.</summary>
    public string TextOf(int column) => Trim(sql.AsText(table.Columns[column].Sql));

    /// <summary>As <see cref="TextOf"/>, but a time is spelt as in a file, and not as the session has it.</summary>
    public string LabelOf(int index) =>
        table.Columns[index] switch
        {
            { HoldsTimes: true } times => Trim(sql.Times.LabelOf(times.AsTime())),
            { Kind: SqlTypeKind.Unknown } column => Trim(sql.Times.LabelOfAnyType(column.Sql, table.Name)),
            _ => TextOf(index),
        };

    /// <summary>
    /// A condition that a column of unknown type holds numbers such as 1.00 and 1, whose texts differ; null if it
    /// cannot.
    /// </summary>
    public string? HoldsDecimalsOfAnyScale(int index) =>
        table.Columns[index] is { Kind: SqlTypeKind.Unknown } column ? sql.HoldsDecimalsOfAnyScale(column.Sql) : null;

    /// <summary>A key that is the same for the labels that a file takes for one.</summary>
    /// <param name="label">The label.</param>
    /// <param name="isDecimal">The condition of <see cref="HoldsDecimalsOfAnyScale"/>.</param>
    /// <param name="isCaseSensitive">Whether letters of different case differ.</param>
    public string KeyOf(string label, string? isDecimal, bool isCaseSensitive)
    {
        string key = isCaseSensitive ? label : sql.Lower(label);
        string shortest = sql.If($"{label} LIKE '%.%'", $"rtrim(rtrim({label}, '0'), '.')", label);
        return isDecimal is null ? key : sql.If(isDecimal, shortest, key);
    }

    /// <summary>A condition that a field is NULL, NaN, or any standard or -MissingValue spelling of missing.</summary>
    public string IsMissing(int index)
    {
        var column = table.Columns[index];
        if (column.HoldsNumbers)
        {
            return DbDialect.Or(sql.IsMissingNumber(sql.ColumnAsDouble(column)), IsCustomMissing(column));
        }

        if (!column.HoldsTimes)
        {
            return IsMissingText(TextOf(index), NumberParser.MissingWords);
        }

        string isNull = $"({column.Sql} IS NULL)";
        return IsCustomMissingTime(index) is { } isMarked ? DbDialect.Or(isNull, isMarked) : isNull;
    }

    /// <summary>A condition that trimmed text is empty, or is one of the -MissingValue spellings.</summary>
    public string IsBlank(string text) => IsMissingText(text, []);

    /// <summary>
    /// A condition that -MissingValue names a date or a timestamp, by its label; null if it has no word that could.
    /// </summary>
    public string? IsCustomMissingTime(int index)
    {
        var words = plan.MissingValues?.Words.Select(word => word.Replace(' ', 'T').ToLowerInvariant()) ?? [];
        string[] times = [.. words.Where(word => Regex.IsMatch(word, @"^(\d{4}-|-?infinity$)"))];
        return times.Length == 0 ? null : DbDialect.IsIn(sql.Lower(LabelOf(index)), times.Select(sql.TextLiteral));
    }

    private string Trim(string text) => sql.Trim($"coalesce({text}, '')");

    private string ConstantFor(SqlColumn column, double value)
    {
        bool isPrintedFloat = column.Kind == SqlTypeKind.Single && PrintedFloat.ToDouble((float)value) == value;
        return sql.DoubleLiteral(isPrintedFloat ? (float)value : value);
    }

    private string IsCustomMissing(SqlColumn column) =>
        DbDialect.IsIn(
            sql.ColumnAsDouble(column),
            plan.MissingValues?.Numbers.Select(number => ConstantFor(column, number)) ?? []
        );

    private string IsMissingText(string text, IEnumerable<string> standardWords)
    {
        IEnumerable<string> words =
        [
            "",
            .. standardWords,
            .. plan.MissingValues?.Words ?? [],
            .. plan.MissingValues?.Numbers.Select(Numbers.ToRoundTripString) ?? [],
        ];
        return DbDialect.IsIn(sql.Lower(text), words.Select(word => sql.TextLiteral(word.ToLowerInvariant())));
    }

    /// <summary>
    /// Rounds a 32-bit angle to four decimals if that gives the same float. A stored 42.3 is 42.2999992, which is on
    /// the wrong side of an edge at 42.3. Four decimals are the most that a float keeps for every angle.
    /// </summary>
    private string RoundFloatAngle(string angle)
    {
        string rounded = $"floor({angle} * 10000 + {sql.DoubleLiteral(0.5)}) / 10000";
        return sql.If($"{sql.AsSingle(rounded)} = {angle}", rounded, angle);
    }
}
