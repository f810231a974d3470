using System.Management.Automation.Language;
using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Turns the comparisons of a -Where block into Core's predicates. A column is compared with a number as numbers, with
/// a date as times, and with text as PowerShell compares text.
/// </summary>
internal sealed class WherePredicateBuilder(FieldParser timeParser)
{
    /// <summary>Doubles cannot tell larger integers apart, so such ids are tested for equality as text.</summary>
    private const decimal MaxExactInteger = 1L << 53;

    private readonly List<Operand> _operands = [];

    public IReadOnlyList<Operand> Operands => _operands;

    public Predicate Build(BinaryExpressionAst node, WhereTerm left, WhereTerm right)
    {
        var op = WhereOperator.Parse(node);
        if (op.Name == "contains" || (left is WhereTerm.Constant && op.Comparison is not null))
        {
            return Build(node, op.SwapSides(), right, left);
        }

        return Build(node, op, left, right);
    }

    private static bool IsNumber(object? value) =>
        value is bool or System.Numerics.BigInteger
        || Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static bool IsLargeInteger(object? value) =>
        value is long or ulong or decimal && Math.Abs(Convert.ToDecimal(value, provider: null)) > MaxExactInteger;

    private static OperandKind KindOf(object? value)
    {
        if (value is DateTime or DateTimeOffset)
        {
            return OperandKind.Time;
        }

        return IsNumber(value) ? OperandKind.Number : OperandKind.Text;
    }

    private static Func<string, bool> CreateMatcher(BinaryExpressionAst node, WhereOperator op, object? pattern)
    {
        try
        {
            if (op.Name == "match")
            {
                var options = op.IsCaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase;
                return (
                    pattern as Regex ?? new Regex(Text.Of(pattern), options | RegexOptions.CultureInvariant)
                ).IsMatch;
            }

            var caseOption = op.IsCaseSensitive ? WildcardOptions.None : WildcardOptions.IgnoreCase;
            var wildcard = new WildcardPattern(Text.Of(pattern), caseOption | WildcardOptions.CultureInvariant);

            // The first use validates and compiles the pattern, so that worker threads can share it.
            wildcard.IsMatch("");
            return wildcard.IsMatch;
        }
        catch (Exception error) when (error is ArgumentException or WildcardPatternException)
        {
            throw WhereParser.Unsupported(node.Right, "it is no valid pattern");
        }
    }

    private Predicate Build(BinaryExpressionAst node, WhereOperator op, WhereTerm left, WhereTerm right)
    {
        if (left is not WhereTerm.Column column)
        {
            throw WhereParser.Unsupported(node, "it must test a column, such as $_.mag");
        }

        return (right, op.Name) switch
        {
            (WhereTerm.Column other, _) when op.Comparison is { } comparison => CompareColumns(
                node,
                op,
                comparison,
                column,
                other
            ),
            (WhereTerm.Column, _) => throw WhereParser.Unsupported(node, "a list or a pattern cannot be a column"),
            (WhereTerm.Constant(var list), "in") => BuildIn(op, column, [.. WhereTermParser.ItemsOf(list)]),
            (WhereTerm.Constant(var pattern), "like" or "match") => BuildTextMatch(
                column,
                op.ToTextRule(Text.Of(pattern)),
                CreateMatcher(node, op, pattern)
            ),
            _ => CompareWithConstant(node, op, column, ((WhereTerm.Constant)right).Value),
        };
    }

    private Predicate CompareWithConstant(
        BinaryExpressionAst node,
        WhereOperator op,
        WhereTerm.Column column,
        object? value
    )
    {
        var comparison = op.Comparison!.Value;
        bool isEquality = comparison is ComparisonOperator.Equal or ComparisonOperator.NotEqual;
        if (value is System.Collections.IList || (value is null && !isEquality))
        {
            throw WhereParser.Unsupported(
                node,
                value is null ? "nothing is less or more than $null" : "a list needs -in"
            );
        }

        if (isEquality && (value is null or "" || IsLargeInteger(value)))
        {
            return BuildIn(op with { IsNegated = comparison == ComparisonOperator.NotEqual }, column, [value]);
        }

        var kind = column.Kind ?? KindOf(value);
        if (kind != OperandKind.Text)
        {
            return new Predicate.Comparison(AddOperand(column, kind), comparison, ParseConstant(value, kind))
            {
                IsBoolean = value is bool,
            };
        }

        string text = Text.Of(value);
        return new Predicate.TextMatch(AddOperand(column, kind), op.ToTextRule(text), field => op.Evaluate(field, text))
        {
            TypedOperator = column.Kind is null ? comparison : null,
        };
    }

    /// <summary>
    /// Compares two columns, as numbers unless a cast says otherwise. -eq and -ne need a cast, since nothing else says
    /// what the columns hold.
    /// </summary>
    private Predicate CompareColumns(
        BinaryExpressionAst node,
        WhereOperator op,
        ComparisonOperator comparison,
        WhereTerm.Column column,
        WhereTerm.Column other
    )
    {
        var cast = column.Kind ?? other.Kind;
        if (cast is null && comparison is ComparisonOperator.Equal or ComparisonOperator.NotEqual)
        {
            throw WhereParser.Unsupported(node, "say whether the two columns are [double], [datetime] or [string]");
        }

        var kind = cast ?? OperandKind.Number;
        return kind == OperandKind.Text
            ? new Predicate.TextColumnMatch(
                AddOperand(column, kind),
                AddOperand(other, kind),
                op.ToTextRule(),
                op.Evaluate
            )
            : new Predicate.ColumnComparison(AddOperand(column, kind), comparison, AddOperand(other, kind));
    }

    private Predicate BuildIn(WhereOperator op, WhereTerm.Column column, object?[] items)
    {
        object?[] present = Array.FindAll(items, item => item is not (null or ""));
        var isMissing = new Predicate.IsMissing(AddOperand(column, OperandKind.Text));
        if (present.Length == 0 && items.Length > 0)
        {
            return op.IsNegated ? new Predicate.Not(isMissing) : isMissing;
        }

        OperandKind[] kinds = [.. present.Select(KindOf).Distinct()];
        var kind = column.Kind ?? (kinds is [var only] ? only : OperandKind.Text);
        Predicate isIn;
        if (kind == OperandKind.Text || present.Any(IsLargeInteger))
        {
            string[] texts = Array.ConvertAll(present, Text.Of);
            var comparison = op.IsNegated ? ComparisonOperator.NotEqual : ComparisonOperator.Equal;
            var asText = BuildTextMatch(column, op.ToTextRule(texts), new HashSet<string>(texts, op.Comparer).Contains);
            isIn = asText with { TypedOperator = column.Kind is null && texts.Length > 0 ? comparison : null };
        }
        else
        {
            double[] numbers = [.. present.Select(item => ParseConstant(item, kind)).OrderBy(number => number)];
            isIn = new Predicate.In(AddOperand(column, kind), numbers, MustBeIn: !op.IsNegated);
        }

        return present.Length < items.Length && !op.IsNegated ? new Predicate.Or(isMissing, isIn) : isIn;
    }

    private Predicate.TextMatch BuildTextMatch(WhereTerm.Column column, TextRule rule, Func<string, bool> accepts) =>
        new(AddOperand(column, OperandKind.Text), rule, field => accepts(field) != rule.IsNegated);

    private double ParseConstant(object? value, OperandKind kind)
    {
        var parser = kind == OperandKind.Time ? timeParser : new FieldParser(axis: null);
        return parser.ParseArgument(value, "In -Where,");
    }

    private int AddOperand(WhereTerm.Column column, OperandKind kind)
    {
        var operand = new Operand(column.Name, kind);
        if (!_operands.Contains(operand))
        {
            _operands.Add(operand);
        }

        return _operands.IndexOf(operand);
    }
}
