using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>The syntax shared by PostgreSQL and DuckDB. In both, NaN equals itself and exceeds every number.</summary>
internal abstract class StandardSql : Sql
{
    /// <summary>The alias of a composite value that carries a whole table row through the steps.</summary>
    protected const string Row = Steps.Prefix + "row";

    private const string Source = Steps.Prefix + "source";

    public sealed override string NoNumber => "NULL";

    /// <summary>The output that expands <see cref="Row"/> into its columns again.</summary>
    protected abstract string ColumnsOfRow { get; }

    /// <summary>A clause that keeps the planner from inlining a layer's steps wherever they are used.</summary>
    protected virtual string Fence => "";

    /// <summary>Each layer of steps is a common table expression.</summary>
    public sealed override string Write(SqlSelect select)
    {
        List<string> parts = [];
        string last = Write(select, parts);
        return $"WITH {string.Join(", ", parts)}\n{last}".TrimEnd();
    }

    public sealed override string If(string test, string then, string otherwise) =>
        $"CASE WHEN {test} THEN {then} ELSE {otherwise} END";

    public sealed override string Surely(string test) => $"({test} IS TRUE)";

    public sealed override string AsWhole(string number) => $"CAST({number} AS bigint)";

    public sealed override string Nearest(string number) => AsWhole(number);

    public sealed override string AsBit(string test) => $"CAST({test} AS integer)";

    public sealed override string AsReal(string number) => $"CAST({number} AS float8)";

    public sealed override string AsSingle(string number) => $"CAST({number} AS float4)";

    public sealed override string AsText(string value) => $"CAST({value} AS text)";

    public sealed override string NumberIn(SqlColumn column) =>
        AsReal(column.Kind == SqlKind.Truth ? AsBit(column.Value) : column.Value);

    public sealed override string IsNoNumber(string number) => $"({number} IS NULL OR {number} = 'NaN')";

    public sealed override string EntryOf(Steps steps, string table, IEnumerable<double> numbers, string place) =>
        $"({ArrayOf(numbers.Select(Numbers.ToRoundTripString), "float8")})[{place}]";

    public sealed override string EntryOf(Steps steps, string table, IEnumerable<long> numbers, string place) =>
        $"({ArrayOf(numbers.Select(Whole), "bigint")})[{place}]";

    public sealed override string EachUpTo(int count) =>
        $"unnest(ARRAY[{string.Join(", ", Enumerable.Range(1, count))}])";

    public override string Trimmed(string text) => $@"trim({text}, E' \t\r\n')";

    public sealed override string Lower(string text) => $"lower({text})";

    public sealed override string Aggregate(string function, string number) => $"{function}({number})";

    public sealed override string Deviation(string number) => Aggregate("stddev_samp", number);

    public sealed override string CountDistinct(string value, string isMissing) =>
        $"count(DISTINCT {If(isMissing, "NULL", value)})";

    public sealed override string Percentiles(string number, IReadOnlyList<double> percents)
    {
        string shares = string.Join(", ", percents.Select(percent => Real(percent / 100)));
        return $"percentile_cont(ARRAY[{shares}]) WITHIN GROUP (ORDER BY {number})";
    }

    public sealed override string Percentile(
        string aggregate,
        string count,
        IReadOnlyList<double> percents,
        int index
    ) => $"{aggregate}[{index + 1}]";

    protected sealed override string QuotedName(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    protected override string QuotedText(string text) => $"'{text.Replace("'", "''")}'";

    /// <summary>Encloses comma-separated items in the engine's array brackets.</summary>
    protected abstract string ArrayText(string items);

    protected string ArrayOf(IEnumerable<string> numbers, string type) =>
        $"CAST('{ArrayText(string.Join(",", numbers))}' AS {type}[])";

    /// <summary>Adds a select's common table expressions to the list, and returns its final SELECT.</summary>
    private string Write(SqlSelect select, List<string> parts)
    {
        var layers = select.Steps.All.OrderBy(step => step.Layer).GroupBy(step => step.Layer).ToList();
        var read = layers.Where(layer => layer.Key == 0).SelectMany(layer => layer).Select(step => step.ToString());
        string table = select.Inner is { } inner ? AddPart(Write(inner, parts)) : $"{Name(select.Table!)} AS {Source}";
        string? kept = select switch
        {
            { Inner: not null } => "*",
            { KeepsColumns: true } => $"{Source} AS {Row}",
            _ => null,
        };

        string from = AddPart(Select([kept, .. read], table) + SqlSelect.Clause("WHERE", [select.Where]));
        if (select.Required is not null)
        {
            from = AddPart(Select(["*"], from) + SqlSelect.Clause("WHERE", [select.Required]));
        }

        foreach (var layer in layers.Where(layer => layer.Key > 0))
        {
            string fence = layer.Any(step => step.IsFenced) ? Fence : "";
            from = AddPart(Select(["*", .. layer.Select(step => step.ToString())], from) + fence);
        }

        return Select([select.KeepsColumns ? ColumnsOfRow : null, .. select.Outputs], from)
            + SqlSelect.Clause("GROUP BY", select.GroupBy)
            + SqlSelect.Clause("ORDER BY", select.OrderBy);

        string AddPart(string text)
        {
            string name = $"{Steps.Prefix}{parts.Count + 1}";
            parts.Add($"{name} AS (\n{text})");
            return name;
        }

        static string Select(string?[] outputs, string from) => SqlSelect.Clause("SELECT", outputs) + $"FROM {from}\n";
    }
}
