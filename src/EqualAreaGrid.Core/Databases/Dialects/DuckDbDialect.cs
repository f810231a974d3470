namespace EqualAreaGrid.Databases;

internal sealed class DuckDbDialect : StandardDialect
{
    public override string Engine => "DuckDB";

    public override TimeSql Times => new DuckDbTimeSql(this);

    protected override string ExactCollation => "C";

    protected override string ExpandedRow => $"{RowAlias}.*";

    /// <summary>Without an exponent a literal is a DECIMAL, which is not always cast to the nearest double.</summary>
    public override string DoubleLiteral(double number)
    {
        string text = base.DoubleLiteral(number);
        return text.Contains('E') ? text : text + "e0";
    }

    public override string ColumnsQuery(TableName table) => $"DESCRIBE SELECT * FROM {Identifier(table)}";

    public override string Quotient(string dividend, string divisor) => $"(({dividend}) // {divisor})";

    /// <summary>Trims only text that may need it, since trim is slow for any character but the space.</summary>
    public override string Trim(string text) =>
        If($"ascii({text}) > 32 AND ascii(({text})[-1]) > 32", text, base.Trim(text));

    public override string Matches(string text, string pattern, bool isCaseSensitive) =>
        $"regexp_matches({text}, {TextLiteral(pattern)}, '{(isCaseSensitive ? "s" : "si")}')";

    protected override string FormatArray(string items) => $"[{items}]";
}
