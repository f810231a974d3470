namespace EqualAreaGrid.Binning;

/// <summary>How a column is read for a test.</summary>
internal enum OperandKind
{
    Number,
    Time,
    Text,
}

/// <summary>A column that a condition reads.</summary>
internal sealed record Operand(string Name, OperandKind Kind);

internal enum ComparisonOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>What a row must meet. Its tests name columns by their place among the operands.</summary>
internal sealed record Condition(Predicate Root, IReadOnlyList<Operand> Operands);

/// <summary>A part of a condition. A missing value fails every test but <see cref="IsMissing"/>.</summary>
internal abstract record Predicate
{
    public sealed record And(Predicate Left, Predicate Right) : Predicate;

    public sealed record Or(Predicate Left, Predicate Right) : Predicate;

    public sealed record Not(Predicate Inner) : Predicate;

    public sealed record IsMissing(int Operand) : Predicate;

    /// <summary>A number or a time, against a constant.</summary>
    public sealed record Comparison(int Operand, ComparisonOperator Operator, double Value) : Predicate
    {
        /// <summary>Whether the constant was written as true or false.</summary>
        public bool IsBoolean { get; init; }
    }

    /// <summary>A number or a time, against another column's.</summary>
    public sealed record ColumnComparison(int Operand, ComparisonOperator Operator, int Other) : Predicate;

    /// <summary>A number or a time that is, or is not, among some. These are in order.</summary>
    public sealed record In(int Operand, double[] Values, bool MustBeIn) : Predicate;

    /// <summary>Trimmed text that is not blank, and that a function accepts. It may be called on any thread.</summary>
    public sealed record TextMatch(int Operand, TextRule Rule, Func<string, bool> Accepts) : Predicate;

    /// <summary>Two columns of trimmed text, neither blank, that a function accepts.</summary>
    public sealed record TextColumnMatch(int Operand, int Other, TextRule Rule, Func<string, string, bool> Accepts)
        : Predicate;
}
