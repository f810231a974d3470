using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// How one column or parameter turns into numbers. Files, piped rows and parameters all read through this.
/// </summary>
/// <param name="axis">The coordinate that it holds; null for a measured value.</param>
/// <param name="known">What is known of the decimal mark.</param>
/// <param name="scale">The degrees in the unit that its name states.</param>
internal sealed class Notation(Axis? axis, DecimalMark known = DecimalMark.Unknown, double scale = 1)
{
    private readonly DecimalMark _known = axis is { IsAngle: true } ? DecimalMark.Either : known;
    private readonly double _min = axis?.Min ?? double.MinValue;
    private readonly double _max = axis?.Max ?? double.MaxValue;

    public bool IsAngle => axis is { IsAngle: true };

    public double Scale => scale;

    public Notation With(DecimalMark mark) => new(axis, mark, scale);

    [MethodImpl(Hot.Loop)]
    public Reading Read(ReadOnlySpan<char> text)
    {
        double plain = PlainNumbers.Read(text, _known);
        if (!double.IsNaN(plain))
        {
            return Checked(plain * scale);
        }

        return ReadWritten(text.Trim());
    }

    /// <summary>Reads a field in haste, or gives NaN: it must be a short, plain number in range.</summary>
    [MethodImpl(Hot.Inline)]
    public double Skim(char[] text, int start, int end) => Skim(PlainNumbers.Skim(text, start, end, _known));

    /// <summary>Scales a number, or gives NaN if it is then out of range.</summary>
    [MethodImpl(Hot.Inline)]
    public double Skim(double number)
    {
        double value = number * scale;
        return value >= _min && value <= _max ? value : double.NaN;
    }

    /// <summary>Reads a value of any type. A number is taken as it is; anything else by its text.</summary>
    [MethodImpl(Hot.Loop)]
    public Reading Read(object? value)
    {
        switch (value)
        {
            case string text:
                return Read(text.AsSpan());
            case double number:
                return ReadNumber(number);
            case int or long or float or decimal or short or byte or uint or ulong or ushort or sbyte:
                return ReadNumber(Convert.ToDouble(value, CultureInfo.InvariantCulture));
            default:
                return Read(Text.Of(value).AsSpan());
        }
    }

    /// <summary>Reads a parameter, for which anything but a number is an error.</summary>
    public double Require(object? value, string name)
    {
        var reading = Read(value);
        if (reading.Flaw != Flaw.None)
        {
            throw Error(reading.Flaw, name, Text.Of(value));
        }

        return reading.Value;
    }

    /// <summary>Which decimal mark a field shows beyond doubt.</summary>
    public DecimalMark MarkShownBy(string text)
    {
        int mark = Math.Max(text.LastIndexOf('.'), text.LastIndexOf(','));
        if (mark < 0)
        {
            return DecimalMark.Unknown;
        }

        // A mark that is repeated sets off thousands.
        if (text.IndexOf(text[mark]) < mark)
        {
            return DecimalMark.Unknown;
        }

        // With both marks seen, nothing speaks for a comma: 1,234 is ambiguous, and 1,5 is not.
        var amongBoth = With(DecimalMark.PointSeen | DecimalMark.CommaSeen).Read(text.AsSpan());
        if (amongBoth.Flaw != Flaw.None)
        {
            return DecimalMark.Unknown;
        }

        if (text[mark] == ',')
        {
            return DecimalMark.CommaSeen;
        }

        // Likewise, 1.234 is ambiguous among decimal commas, and 1.5 is not.
        var amongCommas = With(DecimalMark.CommaSeen).Read(text.AsSpan());
        return amongCommas.IsFaulty ? DecimalMark.Unknown : DecimalMark.PointSeen;
    }

    public GridException Error(Flaw flaw, string name, string text, string hint = "") =>
        new(ErrorIdOf(flaw), $"{name} {Text.Quoted(text)} {ReasonFor(flaw)}.{hint}");

    private ErrorId ErrorIdOf(Flaw flaw) =>
        flaw switch
        {
            Flaw.Missing when axis is not null => ErrorId.MissingCoordinate,
            Flaw.AmbiguousMark => ErrorId.AmbiguousNumber,
            Flaw.OutOfRange => ErrorId.CoordinateOutOfRange,
            Flaw.NegativeWeight => ErrorId.MalformedValue,
            Flaw.WrongLetter or Flaw.SignAndLetter or Flaw.SixtyOrMore => ErrorId.MalformedCoordinate,
            _ => axis is null ? ErrorId.MalformedValue : ErrorId.MalformedCoordinate,
        };

    private string ReasonFor(Flaw flaw) =>
        flaw switch
        {
            Flaw.Missing => "is missing",
            Flaw.AmbiguousMark =>
                "may have a decimal mark or a thousands mark; say which with -Culture, such as de-DE or en-US",
            Flaw.OutOfRange when IsAngle => Invariant($"is not from {_min} to {_max} degrees"),
            Flaw.OutOfRange => Invariant($"is not from {_min} to {_max}"),
            Flaw.NegativeWeight => "is negative, and a weight cannot be",
            Flaw.WrongLetter => $"has a compass letter that no {axis?.Name} has",
            Flaw.SignAndLetter => "has both a sign and a compass letter",
            Flaw.SixtyOrMore => "has 60 or more minutes or seconds",
            _ when IsAngle => "is not an angle, such as 42.5, 42.5N or 42:30:00",
            _ => "is not a number",
        };

    [MethodImpl(Hot.Inline)]
    private Reading Checked(double value) =>
        value >= _min && value <= _max ? value : new Reading(value, Flaw.OutOfRange);

    [MethodImpl(Hot.Inline)]
    private Reading ReadNumber(double number)
    {
        if (double.IsFinite(number))
        {
            return Checked(number * scale);
        }

        // NaN is a usual way to write a missing value, but it is no coordinate.
        return axis is null && double.IsNaN(number) ? Flaw.Missing : Flaw.NotANumber;
    }

    /// <summary>Reads trimmed text that is no plain number.</summary>
    [MethodImpl(Hot.Loop)]
    private Reading ReadWritten(ReadOnlySpan<char> text)
    {
        var reading = axis is { IsAngle: true } ? ReadAngle(text, axis) : NumberParser.Parse(text, _known);
        if (reading.Flaw == Flaw.None)
        {
            return Checked(reading.Value);
        }

        if (axis is null && reading.Flaw == Flaw.NotANumber)
        {
            return ReadWord(text.ToString());
        }

        return reading;
    }

    /// <summary>An angle in degrees, whether or not it is in range.</summary>
    [MethodImpl(Hot.Loop)]
    private Reading ReadAngle(ReadOnlySpan<char> text, Axis angleAxis)
    {
        if (NumberParser.IsMissing(text))
        {
            return Flaw.Missing;
        }

        if (Numbers.TryParse(text, out double number))
        {
            return number * scale;
        }

        if (HasExponent(text))
        {
            var unscaled = NumberParser.Parse(text, _known);
            return new Reading(unscaled.Value * scale, unscaled.Flaw);
        }

        return AngleParser.Parse(text, angleAxis, scale);
    }

    /// <summary>Whether an angle's e is that of 4,25e1, and no compass letter.</summary>
    private static bool HasExponent(ReadOnlySpan<char> text)
    {
        int letter = Math.Max(text.IndexOf('e'), text.IndexOf('E'));
        bool isOneWord = text.IndexOf(' ') < 0;
        return letter > 0 && isOneWord && char.IsDigit(text[text.Length - 1]);
    }

    private static Reading ReadWord(string word) =>
        word.ToUpperInvariant() switch
        {
            "NAN" or "-NAN" => Flaw.Missing,
            "TRUE" => 1,
            "FALSE" => 0,
            _ => Flaw.NotANumber,
        };
}
