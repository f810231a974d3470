using System.Runtime.CompilerServices;
using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Carries the bytes that are not UTF-8 through text, so that they can be written back as they were. Each is a mark:
/// a low surrogate on its own, which no decoded text has.
/// </summary>
internal static class GuessedBytes
{
    /// <summary>A decoder may give only whole pairs. With this before it, a mark is a private-use character.</summary>
    public const char Escort = '\uDBFF';

    private const int MarkOfZero = 0xDF00;

    public static char MarkOf(byte code) => (char)(MarkOfZero + code);

    /// <summary>Leaves the marks on their own. Gives the new length.</summary>
    [MethodImpl(Hot.Loop)]
    public static int DropEscorts(char[] text, int length)
    {
        int written = 0;
        for (int i = 0; i < length; i++)
        {
            bool isEscort = text[i] == Escort && i + 1 < length && IsInRange(text[i + 1]);
            if (!isEscort)
            {
                text[written++] = text[i];
            }
        }

        return written;
    }

    /// <summary>Turns each mark into its character of Windows-1252.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Guess(char[] text, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (IsMark(text, i))
            {
                text[i] = Windows1252Fallback.CharacterOf((byte)text[i]);
            }
        }
    }

    /// <summary>The same for a field. One without marks is not copied.</summary>
    [MethodImpl(Hot.Loop)]
    public static ReadOnlySpan<char> Guessed(ReadOnlySpan<char> field)
    {
        for (int i = 0; i < field.Length; i++)
        {
            if (IsInRange(field[i]))
            {
                char[] copy = new char[field.Length];
                field.CopyTo(copy, 0);
                Guess(copy, copy.Length);
                return copy;
            }
        }

        return field;
    }

    /// <summary>Puts back into a name the marks that the line which it came from has.</summary>
    public static string Marked(string name, string line)
    {
        char[] text = line.ToCharArray();
        for (int i = 0; i < text.Length; i++)
        {
            if (IsMark(text, i))
            {
                name = name.Replace(Windows1252Fallback.CharacterOf((byte)text[i]), text[i]);
            }
        }

        return name;
    }

    /// <summary>Encodes text as UTF-8, and each mark as its byte. Gives the number of bytes.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Encode(char[] text, int length, byte[] bytes)
    {
        int written = 0;
        int start = 0;
        for (int i = 0; i < length; i++)
        {
            if (IsMark(text, i))
            {
                written += Encoding.UTF8.GetBytes(text, start, i - start, bytes, written);
                bytes[written++] = (byte)text[i];
                start = i + 1;
            }
        }

        return written + Encoding.UTF8.GetBytes(text, start, length - start, bytes, written);
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsInRange(char c) => c is >= '\uDF80' and <= '\uDFFF';

    [MethodImpl(Hot.Inline)]
    private static bool IsMark(char[] text, int i) =>
        IsInRange(text[i]) && (i == 0 || !char.IsHighSurrogate(text[i - 1]));
}
