using System.Management.Automation.Language;
using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Turns the comparisons of a -Where block into Core's predicates. A column is compared with a number as numbers, with
/// a date as times, and with text as PowerShell compares text.
/// </summary>
internal sealed class WhereTests(TimeParser times)
{
    /// <summary>Doubles cannot tell larger integers apart, so such ids are tested for equality as text.</summary>
    private const decimal LargestExact = 1L << 53;

    private readonly List<Operand> _operands = [];

    public IReadOnlyList<Operand> Operands => _operands;

    public Predicate Of(BinaryExpressionAst part, Term left, Term right)
    {
        var how = WhereOperator.Of(part);
        if (how.Name == "contains" || (left is Term.Constant && how.Comparing is not null))
        {
            return Of(part, how.Mirrored(), right, left);
        }

        return Of(part, how, left, right);
    }

    private static bool IsNumber(object? value) =>
        value is bool or System.Numerics.BigInteger
        || Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static bool IsLargeWhole(object? value) =>
        value is long or ulong or decimal && Math.Abs(Convert.ToDecimal(value, provider: null)) > LargestExact;

    private static OperandKind KindOf(object? value)
    {
        if (value is DateTime or DateTimeOffset)
        {
            return OperandKind.Time;
        }

        return IsNumber(value) ? OperandKind.Number : OperandKind.Text;
    }

    private static Func<string, bool> PatternOf(BinaryExpressionAst part, WhereOperator how, object? pattern)
    {
        try
        {
            if (how.Name == "match")
            {
                var options = how.IsCaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase;
                return (
                    pattern as Regex ?? new Regex(Text.Of(pattern), options | RegexOptions.CultureInvariant)
                ).IsMatch;
            }

            var cases = how.IsCaseSensitive ? WildcardOptions.None : WildcardOptions.IgnoreCase;
            var wildcard = new WildcardPattern(Text.Of(pattern), cases | WildcardOptions.CultureInvariant);

            // The first use validates and compiles the pattern, so that worker threads can share it.
            wildcard.IsMatch("");
            return wildcard.IsMatch;
        }
        catch (Exception error) when (error is ArgumentException or WildcardPatternException)
        {
            throw WhereReader.Refused(part.Right, "it is no valid pattern");
        }
    }

    private Predicate Of(BinaryExpressionAst part, WhereOperator how, Term left, Term right)
    {
        if (left is not Term.OfRow column)
        {
            throw WhereReader.Refused(part, "it must test a column, such as $_.mag");
        }

        return (right, how.Name) switch
        {
            (Term.OfRow other, _) when how.Comparing is { } comparing => Columns(part, how, comparing, column, other),
            (Term.OfRow, _) => throw WhereReader.Refused(part, "a list or a pattern cannot be a column"),
            (Term.Constant(var list), "in") => Among(how, column, [.. WhereTerms.ItemsOf(list)]),
            (Term.Constant(var pattern), "like" or "match") => Matching(
                column,
                how.RuleFor(Text.Of(pattern)),
                PatternOf(part, how, pattern)
            ),
            _ => Against(part, how, column, ((Term.Constant)right).Value),
        };
    }

    private Predicate Against(BinaryExpressionAst part, WhereOperator how, Term.OfRow column, object? value)
    {
        var comparing = how.Comparing!.Value;
        bool isEquality = comparing is ComparisonOperator.Equal or ComparisonOperator.NotEqual;
        if (value is System.Collections.IList || (value is null && !isEquality))
        {
            throw WhereReader.Refused(part, value is null ? "nothing is less or more than $null" : "a list needs -in");
        }

        if (isEquality && (value is null or "" || IsLargeWhole(value)))
        {
            return Among(how with { IsNegated = comparing == ComparisonOperator.NotEqual }, column, [value]);
        }

        var kind = column.Kind ?? KindOf(value);
        if (kind != OperandKind.Text)
        {
            return new Predicate.Comparison(Operand(column, kind), comparing, NumberOf(value, kind))
            {
                IsBoolean = value is bool,
            };
        }

        string text = Text.Of(value);
        return new Predicate.TextMatch(Operand(column, kind), how.RuleFor(text), field => how.Holds(field, text));
    }

    /// <summary>
    /// Compares two columns, as numbers unless a cast says otherwise. -eq and -ne need a cast, since nothing else says
    /// what the columns hold.
    /// </summary>
    private Predicate Columns(
        BinaryExpressionAst part,
        WhereOperator how,
        ComparisonOperator comparing,
        Term.OfRow column,
        Term.OfRow other
    )
    {
        var cast = column.Kind ?? other.Kind;
        if (cast is null && comparing is ComparisonOperator.Equal or ComparisonOperator.NotEqual)
        {
            throw WhereReader.Refused(part, "say whether the two columns are [double], [datetime] or [string]");
        }

        var kind = cast ?? OperandKind.Number;
        return kind == OperandKind.Text
            ? new Predicate.TextColumnMatch(Operand(column, kind), Operand(other, kind), how.RuleFor(), how.Holds)
            : new Predicate.ColumnComparison(Operand(column, kind), comparing, Operand(other, kind));
    }

    private Predicate Among(WhereOperator how, Term.OfRow column, object?[] items)
    {
        object?[] present = Array.FindAll(items, item => item is not (null or ""));
        var isMissing = new Predicate.IsMissing(Operand(column, OperandKind.Text));
        if (present.Length == 0 && items.Length > 0)
        {
            return how.IsNegated ? new Predicate.Not(isMissing) : isMissing;
        }

        OperandKind[] kinds = [.. present.Select(KindOf).Distinct()];
        var kind = column.Kind ?? (kinds is [var only] ? only : OperandKind.Text);
        Predicate among;
        if (kind == OperandKind.Text || present.Any(IsLargeWhole))
        {
            string[] texts = Array.ConvertAll(present, Text.Of);
            among = Matching(column, how.RuleFor(texts), new HashSet<string>(texts, how.Comparer).Contains);
        }
        else
        {
            double[] numbers = [.. present.Select(item => NumberOf(item, kind)).OrderBy(number => number)];
            among = new Predicate.In(Operand(column, kind), numbers, MustBeIn: !how.IsNegated);
        }

        return present.Length < items.Length && !how.IsNegated ? new Predicate.Or(isMissing, among) : among;
    }

    private Predicate.TextMatch Matching(Term.OfRow column, TextRule rule, Func<string, bool> accepts) =>
        new(Operand(column, OperandKind.Text), rule, field => accepts(field) != rule.IsNegated);

    private double NumberOf(object? value, OperandKind kind)
    {
        var options = kind == OperandKind.Time ? new FieldOptions { CustomParser = times } : null;
        return new FieldParser(null, options: options).ParseArgument(value, "In -Where,");
    }

    private int Operand(Term.OfRow column, OperandKind kind)
    {
        var operand = new Operand(column.Name, kind);
        if (!_operands.Contains(operand))
        {
            _operands.Add(operand);
        }

        return _operands.IndexOf(operand);
    }
}
