using System.Management.Automation.Language;
using System.Numerics;
using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Turns the comparisons of a -Where block into Core's predicates. A column is compared with a number as numbers, with
/// a date as times, and with text as PowerShell compares text.
/// </summary>
internal sealed class WherePredicateBuilder(FieldParser timeParser, CancellationToken cancellation)
{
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
        value is bool or BigInteger || Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static bool IsLargeInteger(object? value) => LargeIntegers.Of(value) is not null;

    private static OperandKind KindOf(object? value)
    {
        if (value is DateTime or DateTimeOffset)
        {
            return OperandKind.Time;
        }

        return IsNumber(value) ? OperandKind.Number : OperandKind.Text;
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
            (WhereTerm.Constant(var pattern), "like" or "match") => BuildPatternMatch(node, op, column, pattern),
            _ => CompareWithConstant(node, op, column, ((WhereTerm.Constant)right).Value),
        };
    }

    private Predicate.TextMatch BuildPatternMatch(
        BinaryExpressionAst node,
        WhereOperator op,
        WhereTerm.Column column,
        object? pattern
    )
    {
        if (WhereTermParser.IsCollection(pattern))
        {
            throw WhereParser.Unsupported(node, "a pattern cannot be a list, so join several tests with -or");
        }

        if (op.Name == "match" && pattern is Regex regex)
        {
            op = op with { IsCaseSensitive = !regex.Options.HasFlag(RegexOptions.IgnoreCase) };
        }

        var isMatch = WherePatterns.Compile(node.Right, op, pattern);
        return BuildTextMatch(column, op.ToTextRule(Text.Of(pattern)), MatchUnlessStopped);

        // A slow pattern may need minutes for one batch of rows.
        bool MatchUnlessStopped(string text)
        {
            cancellation.ThrowIfCancellationRequested();
            return isMatch(text);
        }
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
        if (WhereTermParser.IsCollection(value) || (value is null && !isEquality))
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
        if (kind == OperandKind.Number && LargeIntegers.Of(value) is { } integer)
        {
            return OrderByLargeInteger(column, comparison, integer);
        }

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
    /// Compares as doubles, and by the digits where those are equal. The rule for the digits lists no text, so in a
    /// database the doubles alone decide.
    /// </summary>
    private Predicate OrderByLargeInteger(WhereTerm.Column column, ComparisonOperator comparison, BigInteger integer)
    {
        return comparison switch
        {
            ComparisonOperator.Greater => IsBeyond(ComparisonOperator.Greater, DigitsAre(sign: 1)),
            ComparisonOperator.Less => IsBeyond(ComparisonOperator.Less, DigitsAre(sign: -1)),
            ComparisonOperator.GreaterOrEqual => IsBeyond(
                ComparisonOperator.Greater,
                new Predicate.Not(DigitsAre(sign: -1))
            ),
            _ => IsBeyond(ComparisonOperator.Less, new Predicate.Not(DigitsAre(sign: 1))),
        };

        Predicate IsBeyond(ComparisonOperator strict, Predicate ifTied) =>
            new Predicate.Or(AsDoubles(strict), new Predicate.And(AsDoubles(ComparisonOperator.Equal), ifTied));

        Predicate AsDoubles(ComparisonOperator op) =>
            new Predicate.Comparison(
                AddOperand(column, OperandKind.Number),
                op,
                ParseConstant(integer, OperandKind.Number)
            );

        Predicate DigitsAre(int sign)
        {
            var rule = new TextRule(TextRuleKind.In, Texts: [], IsCaseSensitive: true, IsNegated: false);
            return BuildTextMatch(column, rule, field => LargeIntegers.Compare(field, integer) == sign);
        }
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
            string[] texts = Array.ConvertAll(present, item => Text.Of(LargeIntegers.Of(item) ?? item));
            var comparison = op.IsNegated ? ComparisonOperator.NotEqual : ComparisonOperator.Equal;
            var asText = BuildTextMatch(column, op.ToTextRule(texts), new HashSet<string>(texts, op.Comparer).Contains);
            isIn = asText with { TypedOperator = column.Kind is null && texts.Length > 0 ? comparison : null };
        }
        else
        {
            double[] numbers = [.. present.Select(item => ParseConstant(item, kind)).OrderBy(number => number)];
            isIn = new Predicate.In(AddOperand(column, kind), numbers, MustBeIn: !op.IsNegated);
        }

        if (present.Length == items.Length)
        {
            return isIn;
        }

        return op.IsNegated ? new Predicate.And(new Predicate.Not(isMissing), isIn) : new Predicate.Or(isMissing, isIn);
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
