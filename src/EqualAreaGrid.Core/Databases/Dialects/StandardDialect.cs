using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Databases;

/// <summary>The syntax shared by PostgreSQL and DuckDB. In both, NaN equals itself and exceeds every number.</summary>
internal abstract class StandardDialect : DbDialect
{
    /// <summary>The alias of a composite value that carries a whole table row through the steps.</summary>
    protected const string RowAlias = SqlSteps.Prefix + "row";

    private const string TableAlias = SqlSteps.Prefix + "source";

    public sealed override string MissingNumber => "NULL";

    /// <summary>The output that expands <see cref="RowAlias"/> into its columns again.</summary>
    protected abstract string ExpandedRow { get; }

    /// <summary>
    /// A collation that ignores neither case nor accents, and leaves lower() able to fold any letter.
    /// </summary>
    protected abstract string ExactCollation { get; }

    /// <summary>A clause that keeps the planner from inlining a layer's steps wherever they are used.</summary>
    protected virtual string OptimizationFence => "";

    /// <summary>Each layer of steps is a common table expression.</summary>
    public sealed override string Write(SqlSelect select)
    {
        List<string> ctes = [];
        string last = Write(select, ctes);
        return $"WITH {string.Join(", ", ctes)}\n{last}".TrimEnd();
    }

    public sealed override string If(string condition, string then, string otherwise) =>
        $"CASE WHEN {condition} THEN {then} ELSE {otherwise} END";

    public sealed override string IsTrue(string condition) => $"({condition} IS TRUE)";

    public sealed override string AsInt64(string number) => $"CAST({number} AS bigint)";

    public sealed override string RoundToInt64(string number) => AsInt64(number);

    public sealed override string AsBit(string condition) => $"CAST({condition} AS integer)";

    public sealed override string AsDouble(string number) => $"CAST({number} AS float8)";

    public sealed override string AsSingle(string number) => $"CAST({number} AS float4)";

    public sealed override string AsText(string value) =>
        $"(CAST({value} AS text) COLLATE {Identifier(ExactCollation)})";

    public override string ColumnAsDouble(SqlColumn column) =>
        AsDouble(column.Kind == SqlTypeKind.Boolean ? AsBit(column.Sql) : column.Sql);

    public sealed override string IsMissingNumber(string number) => $"({number} IS NULL OR {number} = 'NaN')";

    public sealed override string ArrayElement(
        SqlSteps steps,
        string arrayName,
        IEnumerable<double> numbers,
        string index
    ) => $"({ArrayLiteral(numbers.Select(Numbers.ToRoundTripString), "float8")})[{index}]";

    public sealed override string ArrayElement(
        SqlSteps steps,
        string arrayName,
        IEnumerable<long> numbers,
        string index
    ) => $"({ArrayLiteral(numbers.Select(IntegerLiteral), "bigint")})[{index}]";

    public sealed override string UnnestRange(int count) =>
        $"unnest(ARRAY[{string.Join(", ", Enumerable.Range(1, count))}])";

    public override string Trim(string text) => $@"trim({text}, E' \t\r\n')";

    public sealed override string Lower(string text) => $"lower({text})";

    public sealed override string Aggregate(string function, string number) => $"{function}({number})";

    public sealed override string StandardDeviation(string number) => Aggregate("stddev_samp", number);

    public sealed override string CountDistinct(string value, string isMissing) =>
        $"count(DISTINCT {If(isMissing, "NULL", value)})";

    public sealed override string PercentileAggregate(string number, IReadOnlyList<double> percents)
    {
        string fractions = string.Join(", ", percents.Select(percent => DoubleLiteral(percent / 100)));
        return $"percentile_cont(ARRAY[{fractions}]) WITHIN GROUP (ORDER BY {number})";
    }

    public sealed override string Percentile(
        string aggregate,
        string count,
        IReadOnlyList<double> percents,
        int index
    ) => $"{aggregate}[{index + 1}]";

    protected sealed override string QuoteIdentifier(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    protected override string QuoteText(string text) => $"'{text.Replace("'", "''")}'";

    /// <summary>Encloses comma-separated items in the engine's array brackets.</summary>
    protected abstract string FormatArray(string items);

    protected string ArrayLiteral(IEnumerable<string> numbers, string type) =>
        $"CAST('{FormatArray(string.Join(",", numbers))}' AS {type}[])";

    /// <summary>Adds a select's common table expressions to the list, and returns its final SELECT.</summary>
    private string Write(SqlSelect select, List<string> ctes)
    {
        var layers = select.Steps.All.OrderBy(step => step.Layer).GroupBy(step => step.Layer).ToList();
        var inputs = layers.Where(layer => layer.Key == 0).SelectMany(layer => layer).Select(step => step.ToString());
        string table = select.Inner is { } inner
            ? AddCte(Write(inner, ctes))
            : $"{Identifier(select.Table!)} AS {TableAlias}";
        string? passedThrough = select switch
        {
            { Inner: not null } => "*",
            { IncludesTableColumns: true } => $"{TableAlias} AS {RowAlias}",
            _ => null,
        };

        string from = AddCte(Select([passedThrough, .. inputs], table) + SqlSelect.Clause("WHERE", [select.Where]));
        if (select.InputFilter is not null)
        {
            from = AddCte(Select(["*"], from) + SqlSelect.Clause("WHERE", [select.InputFilter]));
        }

        foreach (var layer in layers.Where(layer => layer.Key > 0))
        {
            string fence = layer.Any(step => step.IsFenced) ? OptimizationFence : "";
            from = AddCte(Select(["*", .. layer.Select(step => step.ToString())], from) + fence);
        }

        return Select([select.IncludesTableColumns ? ExpandedRow : null, .. select.Outputs], from)
            + SqlSelect.Clause("GROUP BY", select.GroupBy)
            + SqlSelect.Clause("ORDER BY", select.OrderBy);

        string AddCte(string text)
        {
            string name = $"{SqlSteps.Prefix}{ctes.Count + 1}";
            ctes.Add($"{name} AS (\n{text})");
            return name;
        }

        static string Select(string?[] outputs, string from) => SqlSelect.Clause("SELECT", outputs) + $"FROM {from}\n";
    }
}
