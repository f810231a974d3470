using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Parsing;

/// <summary>The text of a point, cut into its two coordinates.</summary>
internal readonly ref struct PointText
{
    private const string SridPrefix = "SRID=";
    private const string GeoUriScheme = "geo:";

    private PointText(ReadOnlySpan<char> first, ReadOnlySpan<char> second, bool? startsWithLongitude)
    {
        First = first.Trim();
        Second = second.Trim();
        StartsWithLongitude = startsWithLongitude;
    }

    private PointText(ParseError error) => Error = error;

    public ReadOnlySpan<char> First { get; }

    public ReadOnlySpan<char> Second { get; }

    /// <summary>Null where the text does not say.</summary>
    public bool? StartsWithLongitude { get; }

    public ParseError Error { get; }

    /// <summary>
    /// Whether text is a point in some notation, rather than a bare pair that could be any two numbers.
    /// </summary>
    public static bool IsSelfDescribing(ReadOnlySpan<char> text)
    {
        bool hasNotation = text is ['{', ..] || StartsWith(text, GeoUriScheme) || text.IndexOf('(') > 0;
        return hasNotation && Split(text) is { Error: ParseError.Projected } or { StartsWithLongitude: not null };
    }

    /// <summary>The SRID before well-known text, as in SRID=4326;POINT (1 2); NaN if there is none.</summary>
    public static double SridOf(ReadOnlySpan<char> text)
    {
        int end = text.IndexOf(';');
        return StartsWith(text, SridPrefix) && end > 0
            ? PlainNumbers.Parse(text[SridPrefix.Length..end], DecimalMark.Either)
            : double.NaN;
    }

    [MethodImpl(Hot.Loop)]
    public static PointText Split(ReadOnlySpan<char> text)
    {
        if (text is ['{', ..])
        {
            return SplitJson(text.ToString());
        }

        if (StartsWith(text, SridPrefix))
        {
            double srid = SridOf(text);
            if (double.IsNaN(srid))
            {
                return new PointText(ParseError.NotAPoint);
            }

            return Srid.IsInDegrees((long)srid)
                ? SplitWkt(text[(text.IndexOf(';') + 1)..].Trim())
                : new PointText(ParseError.Projected);
        }

        if (StartsWith(text, GeoUriScheme))
        {
            return SplitGeoUri(text[GeoUriScheme.Length..].ToString());
        }

        return IsWktPoint(text) ? SplitWkt(text) : SplitPair(text);
    }

    private static bool IsWktPoint(ReadOnlySpan<char> text) =>
        StartsWith(text, "POINT") || StartsWith(text, "MULTIPOINT");

    /// <summary>POINT (x y), or a MULTIPOINT of one point, with or without a height and a measure.</summary>
    private static PointText SplitWkt(ReadOnlySpan<char> text)
    {
        int open = text.IndexOf('(');
        if (!IsWktPoint(text) || open < 0 || text[^1] != ')')
        {
            bool isEmpty = text.ToString().EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase);
            return new PointText(isEmpty ? ParseError.Missing : ParseError.NotAPoint);
        }

        var numbers = text[(open + 1)..^1].Trim();
        if (numbers is ['(', .., ')'])
        {
            numbers = numbers[1..^1].Trim();
        }

        int space = numbers.IndexOf(' ');
        if (space < 0 || numbers.IndexOf(',') >= 0)
        {
            return new PointText(ParseError.NotAPoint);
        }

        var rest = numbers[space..].Trim();
        int end = rest.IndexOf(' ');
        return new PointText(numbers[..space], end < 0 ? rest : rest[..end], startsWithLongitude: true);
    }

    /// <summary>RFC 5870: a latitude, a longitude and perhaps a height, and then parameters such as ;u=35.</summary>
    private static PointText SplitGeoUri(string address)
    {
        string[] parts = address.Split(';', '?');
        string[] numbers = parts[0].Split(',');
        if (numbers.Length is not (2 or 3))
        {
            return new PointText(ParseError.NotAPoint);
        }

        // Android writes geo:0,0?q=… for a place that has only a name.
        if (parts[0] == "0,0" && address.Contains("?q="))
        {
            return new PointText(ParseError.NotAPoint);
        }

        bool hasOtherCrs = Array.Exists(parts, part =>
            StartsWith(part.AsSpan(), "crs=") && !Text.SameName(part, "crs=wgs84")
        );
        return hasOtherCrs
            ? new PointText(ParseError.Projected)
            : new PointText(numbers[0].AsSpan(), numbers[1].AsSpan(), startsWithLongitude: false);
    }

    private static PointText SplitJson(string json)
    {
        var point = JsonPoint.Find(json);
        return point.Error == ParseError.None
            ? new PointText(point.Longitude.AsSpan(), point.Latitude.AsSpan(), startsWithLongitude: true)
            : new PointText(point.Error);
    }

    private static PointText SplitPair(ReadOnlySpan<char> text)
    {
        if (text is ['(', .., ')'] or ['[', .., ']'])
        {
            text = text[1..^1].Trim();
        }

        var (end, next) = FindSeparator(text);
        if (end <= 0 || next >= text.Length)
        {
            return new PointText(ParseError.NotAPoint);
        }

        // Compass letters settle the order, whatever the column is called.
        var first = text[..end].Trim();
        bool? startsWithLongitude = char.ToUpperInvariant(char.IsLetter(first[0]) ? first[0] : first[^1]) switch
        {
            'E' or 'W' => true,
            'N' or 'S' => false,
            _ => null,
        };
        return new PointText(first, text[next..], startsWithLongitude);
    }

    /// <summary>
    /// The indexes where the first coordinate ends and the second starts; −1 if there is no separator. The coordinates
    /// may have decimal commas.
    /// </summary>
    private static (int End, int Next) FindSeparator(ReadOnlySpan<char> text)
    {
        int separator = OnlyIndexOf(text, ';');
        if (separator < 0 && !IsTwoPlainNumbers(text))
        {
            separator = OnlyIndexOf(text, ',');
        }

        if (separator < 0)
        {
            separator = OnlyIndexOf(text, ' ');
        }

        if (separator > 0)
        {
            return (text[separator - 1] == ',' ? separator - 1 : separator, separator + 1);
        }

        // In 42° 30' N 71° W, the first letter ends the first angle.
        for (int i = 1; i < text.Length - 1; i++)
        {
            if (text[i] is 'N' or 'S' or 'E' or 'W' && text[i + 1] == ' ' && char.IsLetter(text[^1]))
            {
                return (i + 1, i + 2);
            }
        }

        return (-1, -1);
    }

    /// <summary>True for text such as 42 13,5. Split at its comma, that would be 42° 13′ and 5°.</summary>
    private static bool IsTwoPlainNumbers(ReadOnlySpan<char> text)
    {
        int space = OnlyIndexOf(text, ' ');
        return space > 0 && IsPlain(text[..space]) && IsPlain(text[(space + 1)..]);
    }

    /// <summary>A comma at either end stands between the numbers, and is no decimal mark.</summary>
    private static bool IsPlain(ReadOnlySpan<char> number) =>
        number is [not ',', ..] and [.., not ','] && !double.IsNaN(PlainNumbers.Parse(number, DecimalMark.Either));

    private static int OnlyIndexOf(ReadOnlySpan<char> text, char wanted)
    {
        int index = text.IndexOf(wanted);
        return index >= 0 && text[(index + 1)..].IndexOf(wanted) < 0 ? index : -1;
    }

    private static bool StartsWith(ReadOnlySpan<char> text, string start) =>
        text.Length >= start.Length && text[..start.Length].Equals(start.AsSpan(), StringComparison.OrdinalIgnoreCase);
}
