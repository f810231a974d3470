using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>Reads an angle that is no plain number: degrees or hours, minutes and seconds, with a sign or a compass letter.</summary>
internal ref struct AngleParser
{
    private const int Unmarked = -1;

    private static readonly (string Text, int Place)[] Marks =
    [
        ("degrees", 0),
        ("deg", 0),
        ("°", 0),
        ("º", 0),
        ("˚", 0),
        ("d", 0),
        ("h", 0),
        ("''", 2),
        ("′′", 2),
        ("’’", 2),
        ("\"", 2),
        ("″", 2),
        ("”", 2),
        ("arcsec", 2),
        ("'", 1),
        ("′", 1),
        ("’", 1),
        ("´", 1),
        ("arcmin", 1),
        ("m", 1),
    ];

    private readonly Axis _axis;
    private ReadOnlySpan<char> _rest;
    private bool _saidHours,
        _saidDegrees,
        _lettered;

    private AngleParser(ReadOnlySpan<char> text, Axis axis)
    {
        _rest = text.Trim();
        _axis = axis;
    }

    /// <summary>The angle in degrees. A bare number is in the unit that its column states: <paramref name="scale"/> degrees.</summary>
    public static Reading Parse(ReadOnlySpan<char> text, Axis axis, double scale) =>
        new AngleParser(text, axis).Read(scale);

    [MethodImpl(Hot.Loop)]
    private Reading Read(double scale)
    {
        char letter = TakeLetter();
        bool signed = !_rest.IsEmpty && (_rest[0] == '+' || NumberParser.IsMinus(_rest[0])),
            negative = signed && _rest[0] != '+';
        Skip(signed ? 1 : 0);
        var (size, parts) = TakeParts();
        letter = letter == default ? TakeLetter() : letter;
        if (size.IsFaulty || !_rest.IsEmpty || (_saidHours && !_axis.CountsHours))
        {
            return size.IsFaulty ? size : Flaw.NotAnAngle;
        }

        if (letter != default && (_axis.Letters.IndexOf(letter) < 0 || signed))
        {
            return _axis.Letters.IndexOf(letter) < 0 ? Flaw.WrongLetter : Flaw.SignAndLetter;
        }

        bool hours = _saidHours || (_axis.CountsHours && parts > 1 && !_saidDegrees);
        double seconds =
            size.Value
            * (
                hours ? 15
                : parts == 1 && !_saidDegrees ? scale
                : 1
            );
        return (negative || letter is 'S' or 'W' ? -seconds : seconds)
            / (
                parts == 3 ? 3600
                : parts == 2 ? 60
                : 1
            );
    }

    /// <summary>The size in the smallest unit written, so that one division rounds it, and how many places that unit is along.</summary>
    [MethodImpl(Hot.Loop)]
    private (Reading Size, int Parts) TakeParts()
    {
        double size = 0;
        int parts = 0;
        bool whole = true;
        while (!_rest.IsEmpty && IsInNumber(_rest[0]))
        {
            var part = TakeNumber();
            int place = TakeMark(parts);

            // A size may start at minutes or seconds, as in 30'. In a coordinate that would more likely be feet.
            bool leads = parts == 0 && place > 0;
            if (
                part.Flaw != Flaw.None
                || !whole
                || parts == 3
                || (leads ? _axis != Axis.Size : place != Unmarked && place != parts)
            )
            {
                return (Flaw.NotAnAngle, 0);
            }

            if (parts > 0 && part.Value >= 60)
            {
                return (Flaw.SixtyOrMore, 0);
            }

            (size, parts, whole) = (
                size * 60 + part.Value,
                leads ? place + 1 : parts + 1,
                part.Value == Math.Floor(part.Value)
            );
        }

        return (parts == 0 ? Flaw.NotAnAngle : size, parts);
    }

    private Reading TakeNumber()
    {
        int length = 0;
        while (length < _rest.Length && IsInNumber(_rest[length]))
        {
            length++;
        }

        // 1.234.567 is a number, but as an angle it is a spreadsheet's damage.
        var text = _rest[..length];
        int mark = Math.Max(text.IndexOf('.'), text.IndexOf(','));
        bool oneMark =
            mark < 0
            || (text[(mark + 1)..].IndexOf(text[mark]) < 0 && Math.Min(text.IndexOf('.'), text.IndexOf(',')) < 0);
        var number =
            oneMark && text[length - 1] != ',' ? NumberParser.Parse(text, DecimalMark.Either) : Flaw.NotAnAngle;
        Skip(length);
        return number;
    }

    /// <summary>Takes what follows a number, and says which place it names: 0 for degrees or hours, 1 for minutes, 2 for seconds.</summary>
    private int TakeMark(int place)
    {
        if (_rest.IsEmpty || IsInNumber(_rest[0]) || (_rest[0] == ':' && _rest.Length > 1))
        {
            Skip(_rest.IsEmpty || _rest[0] != ':' ? 0 : 1);
            return Unmarked;
        }

        // After 42d30m15, a small s is seconds; anywhere else it is south.
        if (_rest[0] == 's' && place == 2 && _lettered)
        {
            Skip(1);
            return place;
        }

        foreach (var (text, named) in Marks)
        {
            if (
                _rest.Length >= text.Length
                && _rest[..text.Length].Equals(text.AsSpan(), StringComparison.OrdinalIgnoreCase)
            )
            {
                (_saidHours, _saidDegrees, _lettered) = (
                    _saidHours || text == "h",
                    _saidDegrees || (named == 0 && text != "h"),
                    text == "m"
                );
                Skip(text.Length);
                return named;
            }
        }

        return Unmarked;
    }

    private char TakeLetter()
    {
        char letter = _rest.IsEmpty ? default : char.ToUpperInvariant(_rest[0]);
        bool compass = letter is 'N' or 'S' or 'E' or 'W';
        Skip(compass ? 1 : 0);
        return compass ? letter : default;
    }

    private void Skip(int count) => _rest = _rest[count..].Trim();

    private static bool IsInNumber(char c) => c is (>= '0' and <= '9') or '.' or ',';
}
