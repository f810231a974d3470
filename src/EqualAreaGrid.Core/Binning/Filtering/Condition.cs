namespace EqualAreaGrid.Binning;

/// <summary>The type that a condition reads a column as.</summary>
internal enum OperandKind
{
    Number,
    Time,
    Text,
}

/// <summary>A column that a condition reads.</summary>
internal sealed record Operand(string Name, OperandKind Kind)
{
    /// <summary>Whether the user wrote the constant as text, which speaks of this one column alone.</summary>
    public bool IsComparedWithText { get; init; }
}

internal enum ComparisonOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>A parsed -Where. Its predicates refer to columns by their index in the operands.</summary>
internal sealed record Condition(Predicate Root, IReadOnlyList<Operand> Operands);

/// <summary>A node of a condition. A missing value fails every predicate but <see cref="IsMissing"/>.</summary>
internal abstract record Predicate
{
    public sealed record And(Predicate Left, Predicate Right) : Predicate;

    public sealed record Or(Predicate Left, Predicate Right) : Predicate;

    public sealed record Not(Predicate Inner) : Predicate;

    public sealed record IsMissing(int Operand) : Predicate;

    /// <summary>Compares a number or a time with a constant.</summary>
    public sealed record Comparison(int Operand, ComparisonOperator Operator, double Value) : Predicate
    {
        /// <summary>Whether the constant was written as true or false.</summary>
        public bool IsBoolean { get; init; }
    }

    /// <summary>Compares a number or a time with that of another column.</summary>
    public sealed record ColumnComparison(int Operand, ComparisonOperator Operator, int Other) : Predicate;

    /// <summary>Tests whether a number or a time is, or is not, in a sorted list.</summary>
    public sealed record In(int Operand, double[] Values, bool MustBeIn) : Predicate;

    /// <summary>Tests trimmed text with a function, which may be called on any thread. Blank text fails.</summary>
    public sealed record TextMatch(int Operand, TextRule Rule, Func<string, bool> Accepts) : Predicate
    {
        /// <summary>
        /// The comparison with the rule's texts that replaces this test on a column of typed numbers or times; null for
        /// a pattern, or if the user cast the column to text.
        /// </summary>
        public ComparisonOperator? TypedOperator { get; init; }
    }

    /// <summary>Tests the trimmed text of two columns with a function. It fails if either is blank.</summary>
    public sealed record TextColumnMatch(int Operand, int Other, TextRule Rule, Func<string, string, bool> Accepts)
        : Predicate;
}
