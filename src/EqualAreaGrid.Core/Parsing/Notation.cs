using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>How one column or parameter turns into numbers. Files, piped rows and parameters all read through this.</summary>
/// <param name="axis">The coordinate that it holds; null for a measured value.</param>
/// <param name="known">What is known of the decimal mark.</param>
/// <param name="scale">The degrees in the unit that its name states.</param>
internal sealed class Notation(Axis? axis, DecimalMark known = DecimalMark.Unknown, double scale = 1)
{
    private readonly DecimalMark _known = axis is { IsAngle: true } ? DecimalMark.Either : known;
    private readonly double _min = axis?.Min ?? double.MinValue,
        _max = axis?.Max ?? double.MaxValue;

    public bool IsAngle => axis is { IsAngle: true };

    public double Scale => scale;

    public Notation With(DecimalMark mark) => new(axis, mark, scale);

    [MethodImpl(Hot.Loop)]
    public Reading Read(ReadOnlySpan<char> text) =>
        PlainNumbers.Read(text, _known) is var value and not double.NaN
            ? Checked(value * scale)
            : ReadWritten(text.Trim());

    /// <summary>Reads a field in haste, or gives NaN: it must be a short, plain number in range.</summary>
    [MethodImpl(Hot.Inline)]
    public double Skim(char[] text, int start, int end) => Skim(PlainNumbers.Skim(text, start, end, _known));

    [MethodImpl(Hot.Inline)]
    public double Skim(double number) =>
        number * scale is var value && value >= _min && value <= _max ? value : double.NaN;

    /// <summary>Reads a value of any type. A number is taken as it is; anything else by its text.</summary>
    [MethodImpl(Hot.Loop)]
    public Reading Read(object? value) =>
        value switch
        {
            string text => Read(text.AsSpan()),
            double number => axis is null && double.IsNaN(number) ? Flaw.Missing
            : double.IsFinite(number) ? Checked(number * scale)
            : Flaw.NotANumber,
            int or long or float or decimal or short or byte or uint or ulong or ushort or sbyte => Read(
                Convert.ToDouble(value, CultureInfo.InvariantCulture)
            ),
            _ => Read(Text.Of(value).AsSpan()),
        };

    /// <summary>Reads a parameter, for which anything but a number is an error.</summary>
    public double Require(object? value, string name) =>
        Read(value) is var reading && reading.Flaw == Flaw.None
            ? reading.Value
            : throw Error(reading.Flaw, name, Text.Of(value));

    /// <summary>Which decimal mark a field shows beyond doubt.</summary>
    public DecimalMark MarkShownBy(string text)
    {
        int mark = text.LastIndexOfAny(['.', ',']);
        if (
            mark < 0
            || With(DecimalMark.PointSeen | DecimalMark.CommaSeen).Read(text.AsSpan()).Flaw != Flaw.None
            || text.IndexOf(text[mark]) < mark
        )
        {
            return DecimalMark.Unknown;
        }

        return text[mark] == ',' ? DecimalMark.CommaSeen
            : With(DecimalMark.CommaSeen).Read(text.AsSpan()).IsFaulty ? DecimalMark.Unknown
            : DecimalMark.PointSeen;
    }

    public GridException Error(Flaw flaw, string name, string text, string hint = "")
    {
        var (id, reason) = flaw switch
        {
            Flaw.Missing => (axis is null ? ErrorId.MalformedValue : ErrorId.MissingCoordinate, "is missing"),
            Flaw.AmbiguousMark => (
                ErrorId.AmbiguousNumber,
                "may have a decimal mark or a thousands mark; say which with -Culture, such as de-DE or en-US"
            ),
            Flaw.OutOfRange when IsAngle => (
                ErrorId.CoordinateOutOfRange,
                Invariant($"is not from {_min} to {_max} degrees")
            ),
            Flaw.OutOfRange => (ErrorId.CoordinateOutOfRange, Invariant($"is not from {_min} to {_max}")),
            Flaw.NegativeWeight => (ErrorId.MalformedValue, "is negative, and a weight cannot be"),
            Flaw.WrongLetter => (ErrorId.MalformedCoordinate, $"has a compass letter that no {axis?.Name} has"),
            Flaw.SignAndLetter => (ErrorId.MalformedCoordinate, "has both a sign and a compass letter"),
            Flaw.SixtyOrMore => (ErrorId.MalformedCoordinate, "has 60 or more minutes or seconds"),
            _ when IsAngle => (ErrorId.MalformedCoordinate, "is not an angle, such as 42.5, 42.5N or 42:30:00"),
            _ => (axis is null ? ErrorId.MalformedValue : ErrorId.MalformedCoordinate, "is not a number"),
        };
        return new(id, $"{name} {Text.Quoted(text)} {reason}.{hint}");
    }

    [MethodImpl(Hot.Inline)]
    private Reading Checked(double value) =>
        value >= _min && value <= _max ? value : new Reading(value, Flaw.OutOfRange);

    [MethodImpl(Hot.Loop)]
    private Reading ReadWritten(ReadOnlySpan<char> text)
    {
        if (axis is { IsAngle: true })
        {
            var angle =
                NumberParser.IsMissing(text) ? Flaw.Missing
                : Numbers.TryParse(text, out double degrees) ? degrees * scale
                : HasExponent(text) ? Scaled(NumberParser.Parse(text, _known))
                : AngleParser.Parse(text, axis, scale);
            return angle.Flaw == Flaw.None ? Checked(angle.Value) : angle;
        }

        var number = NumberParser.Parse(text, _known);
        return number.Flaw == Flaw.None ? Checked(number.Value)
            : axis is null && number.Flaw == Flaw.NotANumber ? ReadWord(text.ToString())
            : number;
    }

    private Reading Scaled(Reading number) => number with { Value = number.Value * scale };

    /// <summary>Whether an angle's e is that of 4,25e1, and no compass letter.</summary>
    private static bool HasExponent(ReadOnlySpan<char> text) =>
        Math.Max(text.IndexOf('e'), text.IndexOf('E')) > 0
        && text.IndexOf(' ') < 0
        && char.IsDigit(text[text.Length - 1]);

    private static Reading ReadWord(string word) =>
        word.ToUpperInvariant() switch
        {
            "NAN" or "-NAN" => Flaw.Missing,
            "TRUE" => 1,
            "FALSE" => 0,
            _ => Flaw.NotANumber,
        };
}
