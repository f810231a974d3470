using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace EqualAreaGrid.Sources;

internal enum JsonKind : byte
{
    Null,

    /// <summary>Stands in for a coordinate of a geometry that is not a point.</summary>
    NonPoint,
    True,
    False,
    Number,

    /// <summary>A string of ASCII with no escapes, whose bytes are its characters.</summary>
    PlainString,
    String,
    Array,
}

/// <summary>
/// Validates and skips JSON scalars, in bytes that end with a zero sentinel and padding. Each Skip method returns the
/// index after what it skipped, or the bitwise complement of an error's index, which is negative.
/// </summary>
internal static class JsonSyntax
{
    public const int MaxDepth = 64;

    [MethodImpl(Hot.Inline)]
    public static int SkipScalar(byte[] bytes, int at, out JsonKind kind)
    {
        byte first = bytes[at];
        if (first == '"')
        {
            return SkipString(bytes, at, out kind);
        }

        kind = JsonKind.Number;
        return first <= '9' ? SkipNumber(bytes, at) : SkipLiteral(bytes, at, out kind);
    }

    [MethodImpl(Hot.Loop)]
    public static int SkipString(byte[] bytes, int quote, out JsonKind kind)
    {
        kind = JsonKind.PlainString;
        int at = SkipPlainText(bytes, quote + 1);
        while (bytes[at] != '"')
        {
            kind = JsonKind.String;
            if (bytes[at] < ' ')
            {
                return ~at;
            }

            int length = bytes[at] == '\\' ? EscapeLength(bytes, at) : 1;
            if (length == 0)
            {
                return ~at;
            }

            at = SkipPlainText(bytes, at + length);
        }

        return at + 1;
    }

    /// <summary>Decodes and unescapes a valid JSON string. The range includes its quotes.</summary>
    public static string DecodeString(byte[] bytes, int start, int end, Encoding encoding)
    {
        string raw = encoding.GetString(bytes, start + 1, end - start - 2);
        var text = new StringBuilder(raw.Length);
        int done = 0;
        for (int at = raw.IndexOf('\\'); at >= 0; at = raw.IndexOf('\\', done))
        {
            text.Append(raw, done, at - done).Append(Unescape(raw, at + 1));
            done = at + (raw[at + 1] == 'u' ? @"\u0000".Length : @"\n".Length);
        }

        return done == 0 ? raw : text.Append(raw, done, raw.Length - done).ToString();
    }

    /// <summary>The first few bytes, to show in a message.</summary>
    public static string Excerpt(byte[] bytes, int start, int end) =>
        Encoding.UTF8.GetString(bytes, start, Math.Min(end - start, 30));

    public static GridException TooDeep(string path) =>
        new(ErrorId.LimitExceeded, $"{path} has JSON that is nested more than {MaxDepth} deep.");

    private static char Unescape(string raw, int at) =>
        raw[at] switch
        {
            'u' => (char)int.Parse(raw[(at + 1)..(at + 5)], NumberStyles.HexNumber, CultureInfo.InvariantCulture),
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => raw[at],
        };

    /// <summary>The length of the escape sequence at a backslash; 0 if it is invalid.</summary>
    [MethodImpl(Hot.Loop)]
    private static int EscapeLength(byte[] bytes, int at)
    {
        if (bytes[at + 1] != 'u')
        {
            return (char)bytes[at + 1] is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't' ? 2 : 0;
        }

        for (int i = at + 2; i < at + 6; i++)
        {
            if ((char)bytes[i] is not ((>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F')))
            {
                return 0;
            }
        }

        return 6;
    }

    /// <summary>Stops at a quote, a backslash, a control character or a byte beyond ASCII.</summary>
    [MethodImpl(Hot.Inline)]
    private static int SkipPlainText(byte[] bytes, int at)
    {
#if NET
        while (true)
        {
            var block = Vector128.Create(bytes, at).AsSByte();
            var stops =
                Vector128.LessThan(block, Vector128.Create((sbyte)' '))
                | Vector128.Equals(block, Vector128.Create((sbyte)'"'))
                | Vector128.Equals(block, Vector128.Create((sbyte)'\\'));
            uint bits = stops.ExtractMostSignificantBits();
            if (bits != 0)
            {
                return at + BitOperations.TrailingZeroCount(bits);
            }

            at += Vector128<byte>.Count;
        }
#else
        while ((char)bytes[at] is >= ' ' and <= '\x7F' and not ('"' or '\\'))
        {
            at++;
        }

        return at;
#endif
    }

    [MethodImpl(Hot.Inline)]
    private static int SkipNumber(byte[] bytes, int start)
    {
        // Skip the minus sign without a branch: the signs in a column cannot be predicted.
        int first = start + (bytes[start] == '-' ? 1 : 0);
        int at = SkipDigits(bytes, first);
        if (at < 0)
        {
            return SkipExpected("Infinity", bytes, first);
        }

        if (at - first > 1 && bytes[first] == '0')
        {
            return ~start;
        }

        if (bytes[at] == '.')
        {
            at = SkipDigits(bytes, at + 1);
        }

        if (at >= 0 && (char)bytes[at] is 'e' or 'E')
        {
            at = SkipDigits(bytes, (char)bytes[at + 1] is '+' or '-' ? at + 2 : at + 1);
        }

        return at;
    }

    /// <summary>Skips one or more digits.</summary>
    [MethodImpl(Hot.Inline)]
    private static int SkipDigits(byte[] bytes, int start)
    {
        int at = start;
#if NET
        var digits = Vector128.Create(bytes, at) - Vector128.Create((byte)'0');
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits();
        at += BitOperations.TrailingZeroCount(others | (1u << Vector128<byte>.Count));
#endif
        while ((uint)(bytes[at] - '0') <= 9)
        {
            at++;
        }

        return at > start ? at : ~start;
    }

    /// <summary>Skips true, false or null; and NaN or Infinity, which are not JSON but Python writes.</summary>
    [MethodImpl(Hot.Loop)]
    private static int SkipLiteral(byte[] bytes, int at, out JsonKind kind)
    {
        var (literal, meaning) = (char)bytes[at] switch
        {
            't' => ("true", JsonKind.True),
            'f' => ("false", JsonKind.False),
            'N' => ("NaN", JsonKind.Null),
            'I' => ("Infinity", JsonKind.Number),
            _ => ("null", JsonKind.Null),
        };
        kind = meaning;
        return SkipExpected(literal, bytes, at);
    }

    [MethodImpl(Hot.Loop)]
    private static int SkipExpected(string literal, byte[] bytes, int at)
    {
        for (int i = 0; i < literal.Length; i++)
        {
            if (bytes[at + i] != literal[i])
            {
                return ~at;
            }
        }

        return at + literal.Length;
    }
}
