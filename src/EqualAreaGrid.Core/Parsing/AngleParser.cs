using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// Parses an angle such as 42°30'15"N or 17:45:40: degrees or hours, minutes and seconds, with a sign or a compass
/// letter.
/// </summary>
internal ref struct AngleParser
{
    // The places of an angle's parts, from left to right. Hours stand in the place of degrees.
    private const int Unmarked = -1;
    private const int DegreesPlace = 0;
    private const int MinutesPlace = 1;
    private const int SecondsPlace = 2;

    private const char NoLetter = '\0';
    private const double DegreesPerHour = 15;

    /// <summary>The symbols that may follow a number. A symbol is listed before any other that is its prefix.</summary>
    private static readonly (string Text, int Place)[] UnitSymbols =
    [
        ("degrees", DegreesPlace),
        ("deg", DegreesPlace),
        ("°", DegreesPlace),
        ("º", DegreesPlace),
        ("˚", DegreesPlace),
        ("d", DegreesPlace),
        ("h", DegreesPlace),
        ("''", SecondsPlace),
        ("′′", SecondsPlace),
        ("’’", SecondsPlace),
        ("\"", SecondsPlace),
        ("″", SecondsPlace),
        ("”", SecondsPlace),
        ("arcsec", SecondsPlace),
        ("'", MinutesPlace),
        ("′", MinutesPlace),
        ("’", MinutesPlace),
        ("´", MinutesPlace),
        ("arcmin", MinutesPlace),
        ("m", MinutesPlace),
    ];

    private readonly Axis _axis;

    /// <summary>The trimmed text that is still to be parsed.</summary>
    private ReadOnlySpan<char> _rest;
    private bool _saidHours;
    private bool _saidDegrees;
    private bool _lastSymbolWasM;
    private bool _hasHyphen;

    private AngleParser(ReadOnlySpan<char> text, Axis axis)
    {
        _rest = text.Trim();
        _axis = axis;
    }

    /// <summary>
    /// Returns the angle in degrees. A bare number is multiplied by <paramref name="scale"/>, the degrees in its
    /// column's unit. A right ascension in several parts is in hours, unless it or its column says degrees.
    /// </summary>
    public static ParseResult Parse(ReadOnlySpan<char> text, Axis axis, double scale, bool saysDegrees) =>
        new AngleParser(text, axis) { _saidDegrees = saysDegrees }.ParseAll(scale);

    [MethodImpl(Hot.Loop)]
    private ParseResult ParseAll(double scale)
    {
        char letter = TakeCompassLetter();
        int sign = TakeSign();
        var size = TakeParts(out int parts);
        if (size.IsInvalid)
        {
            return size;
        }

        if (letter == NoLetter)
        {
            letter = TakeCompassLetter();
        }

        // Without a compass letter, 10-30 could as well be a range or a date.
        if (!_rest.IsEmpty || (_saidHours && !_axis.UsesHours) || (_hasHyphen && letter == NoLetter))
        {
            return ParseError.NotAnAngle;
        }

        if (letter != NoLetter && _axis.CompassLetters.IndexOf(letter) < 0)
        {
            return ParseError.WrongCompassLetter;
        }

        if (letter != NoLetter && sign != 0)
        {
            return ParseError.SignAndCompassLetter;
        }

        double degrees = size.Value * DegreesPerFirstUnit(parts, scale) / LastUnitsPerFirstUnit(parts);
        bool isNegative = sign < 0 || letter is 'S' or 'W';
        return isNegative ? -degrees : degrees;
    }

    /// <summary>The degrees in the unit of the first part: an hour, a degree, or the column's own unit.</summary>
    [MethodImpl(Hot.Inline)]
    private readonly double DegreesPerFirstUnit(int parts, double scale)
    {
        if (_saidHours)
        {
            return DegreesPerHour;
        }

        if (_saidDegrees)
        {
            return 1;
        }

        if (parts == 1)
        {
            return scale;
        }

        return _axis.UsesHours ? DegreesPerHour : 1;
    }

    /// <summary>How many of the last part's unit make one of the first part's: 3600 if the angle has seconds.</summary>
    [MethodImpl(Hot.Inline)]
    private static int LastUnitsPerFirstUnit(int parts) =>
        parts switch
        {
            3 => 3600,
            2 => 60,
            _ => 1,
        };

    /// <summary>
    /// Consumes the numbers. Returns the angle in its last part's unit, so that only one division rounds it.
    /// </summary>
    /// <param name="parts">How many places are filled: 1 for degrees alone, 2 with minutes, 3 with seconds.</param>
    [MethodImpl(Hot.Loop)]
    private ParseResult TakeParts(out int parts)
    {
        parts = 0;
        double size = 0;
        bool hadFraction = false;
        while (!_rest.IsEmpty && IsInNumber(_rest[0]))
        {
            var part = TakeNumber();
            int markedPlace = TakeUnitSymbol(nextPlace: parts);
            int place = markedPlace == Unmarked ? parts : markedPlace;

            // Only the last part may have a fraction, and nothing follows the seconds.
            if (part.Error != ParseError.None || hadFraction || parts > SecondsPlace)
            {
                return ParseError.NotAnAngle;
            }

            // A size may start at minutes or seconds, as in 30'. In a coordinate that would more likely be feet.
            bool maySkipPlaces = parts == 0 && _axis == Axis.Size;
            if (place != parts && !maySkipPlaces)
            {
                return ParseError.NotAnAngle;
            }

            if (parts > 0 && part.Value >= 60)
            {
                return ParseError.SixtyOrMore;
            }

            size = size * 60 + part.Value;
            parts = place + 1;
            hadFraction = part.Value != Math.Floor(part.Value);
        }

        if (parts == 0)
        {
            return ParseError.NotAnAngle;
        }

        return size;
    }

    private ParseResult TakeNumber()
    {
        int length = 0;
        int decimalMarks = 0;
        while (length < _rest.Length && IsInNumber(_rest[length]))
        {
            if (_rest[length] is '.' or ',')
            {
                decimalMarks++;
            }

            length++;
        }

        var text = _rest[..length];
        Skip(length);

        // 1.234.567 is a number, but as an angle it is a spreadsheet's damage. A last comma makes a list, as in 42, 13.
        if (decimalMarks > 1 || text[length - 1] == ',')
        {
            return ParseError.NotAnAngle;
        }

        return NumberParser.Parse(text, DecimalMark.Either);
    }

    /// <summary>
    /// Consumes the symbol after a number. Returns the place that it names, or <see cref="Unmarked"/>.
    /// </summary>
    private int TakeUnitSymbol(int nextPlace)
    {
        if (_rest.IsEmpty || IsInNumber(_rest[0]))
        {
            return Unmarked;
        }

        if (_rest is [':' or '-', _, ..])
        {
            _hasHyphen |= _rest[0] == '-';
            Skip(1);
            return Unmarked;
        }

        // After 42d30m15, a small s is seconds; anywhere else it is south.
        if (_rest[0] == 's' && nextPlace == SecondsPlace && _lastSymbolWasM)
        {
            Skip(1);
            return SecondsPlace;
        }

        foreach (var (symbol, place) in UnitSymbols)
        {
            if (RestStartsWith(symbol))
            {
                _saidHours |= symbol == "h";
                _saidDegrees |= place == DegreesPlace && symbol != "h";
                _lastSymbolWasM = symbol == "m";
                Skip(symbol.Length);
                return place;
            }
        }

        return Unmarked;
    }

    /// <summary>
    /// Consumes a compass letter, if one is next. Returns it in upper case, or <see cref="NoLetter"/>.
    /// </summary>
    private char TakeCompassLetter()
    {
        if (_rest.IsEmpty)
        {
            return NoLetter;
        }

        char letter = char.ToUpperInvariant(_rest[0]);
        if (letter is not ('N' or 'S' or 'E' or 'W'))
        {
            return NoLetter;
        }

        Skip(1);
        return letter;
    }

    /// <summary>Consumes a sign, if one is next. Returns 1 for a plus, −1 for a minus and 0 for none.</summary>
    [MethodImpl(Hot.Inline)]
    private int TakeSign()
    {
        if (_rest.IsEmpty)
        {
            return 0;
        }

        bool isMinus = NumberParser.IsMinus(_rest[0]);
        if (!isMinus && _rest[0] != '+')
        {
            return 0;
        }

        Skip(1);
        return isMinus ? -1 : 1;
    }

    [MethodImpl(Hot.Inline)]
    private readonly bool RestStartsWith(string symbol) =>
        _rest.Length >= symbol.Length
        && _rest[..symbol.Length].Equals(symbol.AsSpan(), StringComparison.OrdinalIgnoreCase);

    private void Skip(int count) => _rest = _rest[count..].Trim();

    private static bool IsInNumber(char c) => c is (>= '0' and <= '9') or '.' or ',';
}
