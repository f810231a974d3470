using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

/// <summary>The text of a point, cut into its two coordinates.</summary>
internal readonly ref struct PointText
{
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

    [MethodImpl(Hot.Loop)]
    public static PointText Split(ReadOnlySpan<char> text)
    {
        if (text is ['{', ..])
        {
            return SplitGeoJson(text.ToString());
        }

        if (StartsWith(text, "SRID="))
        {
            int end = text.IndexOf(';');
            double srid = end < 0 ? double.NaN : PlainNumbers.Parse(text["SRID=".Length..end], DecimalMark.Either);
            if (double.IsNaN(srid))
            {
                return new PointText(ParseError.NotAPoint);
            }

            return Srid.IsInDegrees((long)srid)
                ? SplitWkt(text[(end + 1)..].Trim())
                : new PointText(ParseError.Projected);
        }

        return StartsWith(text, "POINT") ? SplitWkt(text) : SplitPair(text);
    }

    /// <summary>POINT (x y), with or without a height and a measure.</summary>
    private static PointText SplitWkt(ReadOnlySpan<char> text)
    {
        int open = text.IndexOf('(');
        if (!StartsWith(text, "POINT") || open < 0 || text[^1] != ')')
        {
            bool isEmpty = text.ToString().EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase);
            return new PointText(isEmpty ? ParseError.Missing : ParseError.NotAPoint);
        }

        var numbers = text[(open + 1)..^1].Trim();
        int space = numbers.IndexOf(' ');
        if (space < 0 || numbers.IndexOf(',') >= 0)
        {
            return new PointText(ParseError.NotAPoint);
        }

        var rest = numbers[space..].Trim();
        int end = rest.IndexOf(' ');
        return new PointText(numbers[..space], end < 0 ? rest : rest[..end], startsWithLongitude: true);
    }

    private static PointText SplitGeoJson(string json)
    {
        var match = GeoJson.Point.Match(json);
        return match.Success
            ? new PointText(match.Groups[1].Value.AsSpan(), match.Groups[2].Value.AsSpan(), startsWithLongitude: true)
            : new PointText(ParseError.NotAPoint);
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

    /// <summary>A class of its own, so that the pattern is compiled only if such a point is met.</summary>
    private static class GeoJson
    {
        public static readonly Regex Point = new(
            """^(?=.*"type"\s*:\s*"Point").*?"coordinates"\s*:\s*\[([^,\[\]]+),([^,\[\]]+)[,\]]""",
            RegexOptions.Singleline | RegexOptions.Compiled
        );
    }
}
