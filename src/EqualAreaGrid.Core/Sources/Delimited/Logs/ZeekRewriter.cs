using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>Rewrites the lines of a Zeek log, which has escapes in place of quotes, as tab-delimited text.</summary>
/// <param name="separator">What separates the log's fields.</param>
/// <param name="blanks">The log's markers of an unset and of an empty field.</param>
internal sealed class ZeekRewriter(char separator, string[] blanks) : LineRewriter(Delimiter)
{
    public const char Delimiter = '\t';

    private const int CharsPerByte = 4;

    /// <summary>Matches an escaped backslash, or a run of escaped bytes.</summary>
    private static readonly Regex Escapes = new(@"\\\\|(?:\\x[0-9a-fA-F]{2})+");

    /// <summary>Decodes the escapes. Bytes that are not printable UTF-8 or a tab stay as they are written.</summary>
    public static string Unescape(string field) => Escapes.Replace(field, escape => Decode(escape.Value));

    [MethodImpl(Hot.Loop)]
    protected override int RewriteLine(char[] text, int start, int length)
    {
        if (CsvDialect.IsLineBreak(text[start]))
        {
            return start + 1;
        }

        bool isComment = text[start] == '#';
        int end;
        do
        {
            end = EndOfField(text, start, out bool hasEscape);
            if (IsBlank(text, start, end))
            {
                AddField(text, start, start);
            }
            else if (hasEscape && !isComment)
            {
                AddUnescaped(new string(text, start, end - start));
            }
            else
            {
                AddField(text, start, end);
            }

            start = end + 1;
        } while (!CsvDialect.IsLineBreak(text[end]));

        EndLine();
        return start;
    }

    private static string Decode(string escape)
    {
        if (escape == @"\\")
        {
            return @"\";
        }

        byte[] bytes = new byte[escape.Length / CharsPerByte];
        for (int i = 0; i < bytes.Length; i++)
        {
            string digits = escape.Substring(CharsPerByte * i + @"\x".Length, 2);
            bytes[i] = byte.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        }

        string decoded = Encoding.UTF8.GetString(bytes);
        bool isPrintable = decoded.All(c => c == '\t' || !(char.IsControl(c) || c == '\uFFFD'));
        return isPrintable ? decoded : escape;
    }

    /// <summary>A # that was escaped is quoted, so that it starts no comment.</summary>
    private void AddUnescaped(string field)
    {
        char[] decoded = Unescape(field).ToCharArray();
        AddField(decoded, 0, decoded.Length, alwaysQuoted: decoded[0] == '#');
    }

    [MethodImpl(Hot.Inline)]
    private int EndOfField(char[] text, int start, out bool hasEscape)
    {
        hasEscape = false;
        int end = start;
        while (text[end] != separator && !CsvDialect.IsLineBreak(text[end]))
        {
            hasEscape |= text[end] == '\\';
            end++;
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsBlank(char[] text, int start, int end)
    {
        foreach (string blank in blanks)
        {
            if (IsMarker(text, start, end, blank))
            {
                return true;
            }
        }

        return false;
    }
}
