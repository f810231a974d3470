using System.Runtime.CompilerServices;
using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Carries bytes that are not UTF-8 through decoded text, so that they can be written back unchanged, like Python's
/// surrogateescape. Each byte becomes an escape: a lone low surrogate, U+DF80 to U+DFFF, which valid text never has.
/// </summary>
internal static class SurrogateEscapes
{
    /// <summary>
    /// The high surrogate put before each escape, since a decoder fallback must return pairs. The pairs are unassigned
    /// code points of plane 13, so that no character of the text is taken for one.
    /// </summary>
    public const char PairPrefix = '\uDB3F';

    private const int EscapeBase = 0xDF00;

    public static char Escape(byte code) => (char)(EscapeBase + code);

    /// <summary>
    /// Removes each <see cref="PairPrefix"/> that precedes an escape, in place. Returns the new length.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static int RemovePairPrefixes(char[] text, int length)
    {
        int written = 0;
        for (int i = 0; i < length; i++)
        {
            bool isPrefix = text[i] == PairPrefix && i + 1 < length && IsInEscapeRange(text[i + 1]);
            if (!isPrefix)
            {
                text[written++] = text[i];
            }
        }

        return written;
    }

    /// <summary>Replaces each escape with its byte's character in Windows-1252.</summary>
    [MethodImpl(Hot.Loop)]
    public static void DecodeInPlace(char[] text, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (IsEscape(text, i))
            {
                text[i] = Windows1252Fallback.ToChar((byte)text[i]);
            }
        }
    }

    /// <summary>Decodes a field's escapes as Windows-1252. A field without escapes is not copied.</summary>
    [MethodImpl(Hot.Loop)]
    public static ReadOnlySpan<char> Decode(ReadOnlySpan<char> field)
    {
        for (int i = 0; i < field.Length; i++)
        {
            if (IsInEscapeRange(field[i]))
            {
                char[] copy = new char[field.Length];
                field.CopyTo(copy, 0);
                DecodeInPlace(copy, copy.Length);
                return copy;
            }
        }

        return field;
    }

    /// <summary>Puts back into a decoded name the escapes of the line that it came from.</summary>
    public static string RestoreEscapes(string name, string line)
    {
        char[] text = line.ToCharArray();
        for (int i = 0; i < text.Length; i++)
        {
            if (IsEscape(text, i))
            {
                name = name.Replace(Windows1252Fallback.ToChar((byte)text[i]), text[i]);
            }
        }

        return name;
    }

    /// <summary>Encodes text as UTF-8, and each escape as its original byte. Returns the number of bytes.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Encode(char[] text, int length, byte[] bytes)
    {
        int written = 0;
        int start = 0;
        for (int i = 0; i < length; i++)
        {
            if (IsEscape(text, i))
            {
                written += Encoding.UTF8.GetBytes(text, start, i - start, bytes, written);
                bytes[written++] = (byte)text[i];
                start = i + 1;
            }
        }

        return written + Encoding.UTF8.GetBytes(text, start, length - start, bytes, written);
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsInEscapeRange(char c) => c is >= '\uDF80' and <= '\uDFFF';

    [MethodImpl(Hot.Inline)]
    private static bool IsEscape(char[] text, int i) =>
        IsInEscapeRange(text[i]) && (i == 0 || !char.IsHighSurrogate(text[i - 1]));
}
