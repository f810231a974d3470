using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// Parses the fields of one column, or one parameter, into numbers. Files, piped rows and parameters all use it. It is
/// immutable.
/// </summary>
/// <param name="axis">The coordinate that the column holds; null for a measured value.</param>
/// <param name="decimalMark">What is known of the decimal mark.</param>
/// <param name="scale">The degrees in the column's unit.</param>
/// <param name="options">The column's less common options.</param>
internal sealed class FieldParser(
    Axis? axis,
    DecimalMark decimalMark = DecimalMark.Unknown,
    double scale = 1,
    FieldOptions? options = null
)
{
    private readonly DecimalMark _decimalMark = axis is { IsAngle: true } ? DecimalMark.Either : decimalMark;
    private readonly double _min = axis?.Min ?? double.MinValue;
    private readonly double _max = axis?.Max ?? double.MaxValue;

    /// <summary>Whether even a plain number in range may be a missing value, or need a custom parser.</summary>
    private readonly bool _needsSlowPath = options is { Missing: not null } or { CustomParser: not null };

    public bool IsAngle => axis is { IsAngle: true };

    public double Scale => scale;

    /// <summary>Whether the fields are not plain numbers, but points or times for instance.</summary>
    public bool HasCustomParser => options?.CustomParser is not null;

    public FieldParser WithDecimalMark(DecimalMark mark) => new(axis, mark, scale, options);

    [MethodImpl(Hot.Loop)]
    public ParseResult Parse(ReadOnlySpan<char> text)
    {
        if (_needsSlowPath)
        {
            return ParseWithOptions(text.Trim());
        }

        double plain = PlainNumbers.Parse(text, _decimalMark);
        return double.IsNaN(plain) ? ParseFormatted(text.Trim()) : CheckRange(plain * scale);
    }

    /// <summary>The fast path for text. Returns NaN unless the field is a short, plain number in range.</summary>
    [MethodImpl(Hot.Inline)]
    public double ParsePlain(char[] text, int start, int end) =>
        ParsePlain(PlainNumbers.ParseInBuffer(text, start, end, _decimalMark));

    /// <summary>The fast path for a typed number. Returns it scaled, or NaN if it needs the full parser.</summary>
    [MethodImpl(Hot.Inline)]
    public double ParsePlain(double number)
    {
        if (_needsSlowPath && (options!.CustomParser is not null || options.Missing!.Contains(number)))
        {
            return double.NaN;
        }

        double value = number * scale;
        return value >= _min && value <= _max ? value : double.NaN;
    }

    /// <summary>The fast path for the first numbers of an array, in place.</summary>
    /// <returns>True if every NaN in the result is a missing value, so that none needs the full parser.</returns>
    [MethodImpl(Hot.Loop)]
    public bool ParsePlain(double[] numbers, int count)
    {
        bool isPlain = scale == 1 && options?.CustomParser is null;
        if (isPlain && NumberScan.IndexOfOutOfRange(numbers, 0, count, _min, _max) == count)
        {
            options?.Missing?.ReplaceWithNaN(numbers, count);
            return true;
        }

        for (int i = 0; i < count; i++)
        {
            numbers[i] = ParsePlain(numbers[i]);
        }

        return false;
    }

    /// <summary>Parses a value of any type. A number is taken as it is, and anything else by its text.</summary>
    [MethodImpl(Hot.Loop)]
    public ParseResult Parse(object? value)
    {
        switch (value)
        {
            case string text:
                return Parse(text.AsSpan());
            case double number:
                return ParseNumber(number);
            case float single:
                return ParseNumber(PrintedFloat.ToDouble(single));
            case int or long or decimal or short or byte or uint or ulong or ushort or sbyte:
                return ParseNumber(Convert.ToDouble(value, CultureInfo.InvariantCulture));
            case not null when options?.CustomParser?.ParseTyped(value) is { } parsed:
                return CheckRangeIfValid(parsed);
            default:
                return Parse(Text.Of(value).AsSpan());
        }
    }

    /// <summary>Parses a parameter's argument, and throws unless it is a number.</summary>
    public double ParseArgument(object? value, string name)
    {
        var parsed = Parse(value);
        if (parsed.Error == ParseError.None)
        {
            return parsed.Value;
        }

        // In a column, NaN is a missing value. As an argument, it comes from a calculation that went wrong.
        string text = Text.Of(value);
        throw ToException(
            axis is not null && Text.SameName(text, "NaN") ? ParseError.NotANumber : parsed.Error,
            name,
            text
        );
    }

    public bool IsMissing(string field) => MissingValues.IsMissing(field.Trim(), options?.Missing);

    /// <summary>Whether trimmed text is one of the values of -MissingValue.</summary>
    public bool IsCustomMissing(string text) => options?.Missing?.Contains(text.AsSpan(), _decimalMark) == true;

    /// <summary>Returns the value, with the error OutOfRange if it is outside the axis's range.</summary>
    [MethodImpl(Hot.Inline)]
    public ParseResult CheckRange(double value) =>
        value >= _min && value <= _max ? value : new ParseResult(value, ParseError.OutOfRange);

    /// <summary>The decimal mark that a field unambiguously has; Unknown for 1,234 or 12.</summary>
    public DecimalMark MarkShownBy(string text)
    {
        int mark = Math.Max(text.LastIndexOf('.'), text.LastIndexOf(','));
        if (mark < 0 || options?.CustomParser is not null)
        {
            return DecimalMark.Unknown;
        }

        // A mark that is repeated separates thousands.
        if (text.IndexOf(text[mark]) < mark)
        {
            return DecimalMark.Unknown;
        }

        // With both marks seen, nothing speaks for a comma: 1,234 is ambiguous, and 1,5 is not.
        var amongBoth = WithDecimalMark(DecimalMark.PointSeen | DecimalMark.CommaSeen).Parse(text.AsSpan());
        if (amongBoth.Error != ParseError.None)
        {
            return DecimalMark.Unknown;
        }

        if (text[mark] == ',')
        {
            return DecimalMark.CommaSeen;
        }

        // Likewise, 1.234 is ambiguous among decimal commas, and 1.5 is not.
        var amongCommas = WithDecimalMark(DecimalMark.CommaSeen).Parse(text.AsSpan());
        return amongCommas.IsInvalid ? DecimalMark.Unknown : DecimalMark.PointSeen;
    }

    public GridException ToException(ParseError error, string name, string text, string hint = "") =>
        new(ErrorIdOf(error), $"{name} {Text.Quoted(text)} {ReasonFor(error)}.{hint}");

    private ErrorId ErrorIdOf(ParseError error) =>
        error switch
        {
            ParseError.Missing when axis is not null => ErrorId.MissingCoordinate,
            ParseError.AmbiguousDecimalMark => ErrorId.AmbiguousNumber,
            ParseError.AmbiguousDate => ErrorId.AmbiguousDate,
            ParseError.NotATime or ParseError.NotInTimeFormat or ParseError.UnknownEpoch or ParseError.TooCoarse =>
                ErrorId.MalformedTime,
            ParseError.Projected => ErrorId.ProjectedCoordinates,
            ParseError.OutOfRange => ErrorId.CoordinateOutOfRange,
            ParseError.NegativeWeight => ErrorId.MalformedValue,
            ParseError.WrongCompassLetter or ParseError.SignAndCompassLetter or ParseError.SixtyOrMore =>
                ErrorId.MalformedCoordinate,
            _ => axis is null ? ErrorId.MalformedValue : ErrorId.MalformedCoordinate,
        };

    private string ReasonFor(ParseError error) =>
        error switch
        {
            ParseError.Missing => "is missing",
            ParseError.AmbiguousDecimalMark =>
                "may have a decimal mark or a thousands mark; say which with -Culture, such as de-DE or en-US",
            ParseError.OutOfRange when IsAngle => Invariant($"is not from {_min} to {_max} degrees"),
            ParseError.OutOfRange => Invariant($"is not from {_min} to {_max}"),
            ParseError.NegativeWeight => "is negative, and a weight cannot be",
            ParseError.WrongCompassLetter when axis?.CompassLetters is [var positive, var negative] =>
                $"has a compass letter other than {positive} or {negative}",
            ParseError.WrongCompassLetter => "must be written without a compass letter",
            ParseError.SignAndCompassLetter => "has both a sign and a compass letter",
            ParseError.SixtyOrMore => "has 60 or more minutes or seconds",
            ParseError.DegreesMinutes => "looks like degrees and minutes run together; "
                + "say so with -AngleUnit DegreesMinutes, or else give -AngleUnit Degrees",
            ParseError.NotAPoint => "is not a point, such as POINT (-71 42.5) or 42.5, -71",
            ParseError.Projected => "has the SRID of projected coordinates, not of degrees",
            ParseError.NotATime =>
                "is not a time, such as 2023-04-05T15:30:00Z or a count of Unix seconds; -TimeFormat takes other forms",
            ParseError.NotInTimeFormat => "does not follow -TimeFormat",
            ParseError.UnknownEpoch => "is not a time, unless -TimeFormat says what it counts, "
                + "as in -TimeFormat Excel, FileTime or UnixSeconds",
            ParseError.AmbiguousDate =>
                "may have the day or the month first; say which with -Culture, such as en-GB or en-US",
            ParseError.TooCoarse => "is not precise enough for this -Period: "
                + "months need the month, weeks and days the full date, and hours the time of day",
            _ when IsAngle => "is not an angle, such as 42.5, 42.5N or 42:30:00",
            _ => "is not a number",
        };

    [MethodImpl(Hot.Inline)]
    private ParseResult CheckRangeIfValid(ParseResult parsed) =>
        parsed.Error == ParseError.None ? CheckRange(parsed.Value) : parsed;

    [MethodImpl(Hot.Inline)]
    private ParseResult ParseNumber(double number)
    {
        if (double.IsNaN(number) || options?.Missing?.Contains(number) == true)
        {
            return ParseError.Missing;
        }

        if (double.IsInfinity(number))
        {
            return ParseError.NotANumber;
        }

        return options?.CustomParser?.ParseTyped(number) is { } parsed
            ? CheckRangeIfValid(parsed)
            : CheckRange(number * scale);
    }

    [MethodImpl(Hot.Loop)]
    private ParseResult ParseWithOptions(ReadOnlySpan<char> text)
    {
        if (NumberParser.IsMissing(text) || options!.Missing?.Contains(text, _decimalMark) == true)
        {
            return ParseError.Missing;
        }

        return options.CustomParser is { } reader ? CheckRangeIfValid(reader.Parse(text)) : ParseFormatted(text);
    }

    /// <summary>Parses trimmed text that is not a plain number.</summary>
    [MethodImpl(Hot.Loop)]
    private ParseResult ParseFormatted(ReadOnlySpan<char> text)
    {
        var parsed = axis is { IsAngle: true } ? ParseAngle(text, axis) : NumberParser.Parse(text, _decimalMark);
        if (parsed.Error == ParseError.None)
        {
            return CheckRange(parsed.Value);
        }

        if (axis is null && parsed.Error == ParseError.NotANumber)
        {
            return ParseBoolean(text.ToString());
        }

        return parsed;
    }

    /// <summary>Parses an angle into degrees, without checking its range.</summary>
    [MethodImpl(Hot.Loop)]
    private ParseResult ParseAngle(ReadOnlySpan<char> text, Axis angleAxis)
    {
        if (NumberParser.IsMissing(text))
        {
            return ParseError.Missing;
        }

        if (Numbers.TryParse(text, out double number))
        {
            return number * scale;
        }

        if (HasExponent(text))
        {
            var unscaled = NumberParser.Parse(text, _decimalMark);
            return new ParseResult(unscaled.Value * scale, unscaled.Error);
        }

        // 0030.600N would pass for degrees, where any larger such number is out of range.
        bool saysDegrees = options?.SaysDegrees == true;
        if (!saysDegrees && text is ['0', '0', ..] && DegreesMinutesParser.IsLikely(text, angleAxis))
        {
            return ParseError.DegreesMinutes;
        }

        return AngleParser.Parse(text, angleAxis, scale, saysDegrees);
    }

    /// <summary>Whether an e in an angle is an exponent, as in 4,25e1, and not a compass letter.</summary>
    private static bool HasExponent(ReadOnlySpan<char> text)
    {
        int letter = Math.Max(text.IndexOf('e'), text.IndexOf('E'));
        bool isOneWord = text.IndexOf(' ') < 0;
        return letter > 0 && isOneWord && char.IsDigit(text[text.Length - 1]);
    }

    private static ParseResult ParseBoolean(string word) =>
        word.ToUpperInvariant() switch
        {
            "TRUE" => 1,
            "FALSE" => 0,
            _ => ParseError.NotANumber,
        };
}
