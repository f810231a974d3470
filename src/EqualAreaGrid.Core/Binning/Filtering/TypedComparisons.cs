using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Fits a condition to the types of one input. As in PowerShell, the column's type decides how it is compared with
/// text: a typed 10 is greater than '5', and a typed date equals '2024-03-05'.
/// </summary>
internal sealed class TypedComparisons(BinningPlan plan, Column[] columns, Sample sample)
{
    private readonly List<Operand> _operands = [];

    /// <summary>Whether a column's type was needed, and its sample was too blank to show it.</summary>
    public bool NeedsFullSample { get; private set; }

    public Condition? Apply(Condition? condition)
    {
        if (condition is null)
        {
            return null;
        }

        _operands.AddRange(condition.Operands);
        return new Condition(Rewrite(condition.Root), _operands);
    }

    private Predicate Rewrite(Predicate predicate) =>
        predicate switch
        {
            Predicate.And(var left, var right) => new Predicate.And(Rewrite(left), Rewrite(right)),
            Predicate.Or(var left, var right) => new Predicate.Or(Rewrite(left), Rewrite(right)),
            Predicate.Not(var inner) => new Predicate.Not(Rewrite(inner)),
            Predicate.TextMatch { TypedOperator: { } comparison } test => Rewrite(test, comparison),
            _ => predicate,
        };

    /// <summary>A test stays one of text unless all its constants have the column's type.</summary>
    private Predicate Rewrite(Predicate.TextMatch test, ComparisonOperator comparison)
    {
        string name = _operands[test.Operand].Name;
        int index = Column.Require(columns, name, "Where");
        string[] texts = test.Rule.Texts;
        if (!Array.TrueForAll(texts, text => text.Any(char.IsDigit)))
        {
            return test;
        }

        var type = sample.TypeOf(index);
        if (type == ColumnType.Unstated)
        {
            NeedsFullSample |= sample.ValuesOf(index).Count == 0;
            return test;
        }

        var kind = type == ColumnType.Number ? OperandKind.Number : OperandKind.Time;
        double[] constants = Array.ConvertAll(texts, text =>
            kind == OperandKind.Number ? ParseNumber(text) : ParseTime(text)
        );
        if (constants.Any(double.IsNaN))
        {
            return test;
        }

        _operands.Add(new Operand(name, kind) { IsComparedWithText = true });
        int operand = _operands.Count - 1;
        Array.Sort(constants);
        return constants is [var only]
            ? new Predicate.Comparison(operand, comparison, only)
            : new Predicate.In(operand, constants, MustBeIn: comparison == ComparisonOperator.Equal);
    }

    /// <summary>NaN also for a number so large that only its text tells it from the next.</summary>
    private static double ParseNumber(string text) =>
        Numbers.TryParse(text.AsSpan(), out double number) && Math.Abs(number) < Numbers.MaxExactInteger
            ? number
            : double.NaN;

    private double ParseTime(string text)
    {
        var parser = plan.CreateConstantTimeParser();
        var parsed = parser.Parse(text.AsSpan());
        return parsed.Error == ParseError.AmbiguousDate
            ? throw parser.ToException(parsed.Error, "In -Where,", text)
            : parsed.ValueOrNaN;
    }
}
