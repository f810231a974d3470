using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Writers;

/// <summary>Buffers rows as worksheet XML. Text is typed as text, so it never becomes a formula or a date.</summary>
internal sealed class SheetRowBuffer : TextRowBuffer
{
    private const int MaxTextLength = 32_767;

    /// <summary>A spreadsheet keeps 15 digits, so longer integers are written as text.</summary>
    private const long MaxInteger = 999_999_999_999_999;

    /// <summary>From this size on, a cell needs style 2, or a spreadsheet would show an exponent.</summary>
    private const long MinLongInteger = 100_000_000_000;

    private readonly List<int> _rowEnds = [];

    public override void Clear()
    {
        base.Clear();
        _rowEnds.Clear();
    }

    /// <summary>
    /// Writes the rows with their numbers, which are not known while the buffer is filled. The standard lets a row
    /// lack its number, but GDAL does not.
    /// </summary>
    public void WriteTo(TextWriter writer, long firstNumber)
    {
        int start = 0;
        for (int row = 0; row < _rowEnds.Count; row++)
        {
            writer.Write("<row r=\"");
            writer.Write((firstNumber + row).ToString(CultureInfo.InvariantCulture));
            writer.Write("\">");
            writer.Write(Chars, start, _rowEnds[row] - start);
            start = _rowEnds[row];
        }
    }

    public override void AddMissing() => Append("<c/>");

    [MethodImpl(Hot.Loop)]
    public override void Add(long integer)
    {
        if (integer is > MaxInteger or < -MaxInteger)
        {
            Add(Text.Of(integer));
            return;
        }

        Append(Math.Abs(integer) >= MinLongInteger ? "<c s=\"2\"><v>" : "<c><v>");
        Append(integer);
        Append("</v></c>");
    }

    [MethodImpl(Hot.Loop)]
    public override void Add(double number)
    {
        if (!double.IsFinite(number))
        {
            AddValue(double.IsNaN(number) ? null : Text.Of(number));
            return;
        }

        Append("<c><v>");
        Append(number);
        Append("</v></c>");
    }

    [MethodImpl(Hot.Loop)]
    public override void Add(string text)
    {
        if (text.Length == 0)
        {
            Append("<c t=\"s\"><v>0</v></c>");
            return;
        }

        if (text.Length > MaxTextLength)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"A workbook's cell holds at most {MaxTextLength:N0} characters, and {Text.Quoted(text)} has more."
            );
        }

        Append("<c t=\"inlineStr\"><is><t xml:space=\"preserve\">");
        for (int i = 0; i < text.Length; i++)
        {
            if (EscapeAt(text, i) is { } escaped)
            {
                Append(escaped);
            }
            else
            {
                Append(text[i]);
            }
        }

        Append("</t></is></c>");
    }

    public override void Add(bool boolean) => Append(boolean ? "<c t=\"b\"><v>1</v></c>" : "<c t=\"b\"><v>0</v></c>");

    /// <summary>
    /// Adds a time as a date cell, or as text if it is before 1901 or finer than a millisecond. A spreadsheet's
    /// calendar is wrong in 1900 and has no earlier dates.
    /// </summary>
    public override void Add(DateTime time)
    {
        if (time.Year <= 1900 || time.Ticks % TimeSpan.TicksPerMillisecond != 0)
        {
            Add(Text.Of(time));
            return;
        }

        Append(time.Millisecond == 0 ? "<c s=\"1\"><v>" : "<c s=\"3\"><v>");
        Append(time.ToOADate());
        Append("</v></c>");
    }

    public override void EndRow()
    {
        Append("</row>");
        _rowEnds.Add(Length);
        base.EndRow();
    }

    /// <summary>
    /// Returns the escape for the character at an index, or null if it needs none. Characters that XML forbids are
    /// written _xHHHH_.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static string? EscapeAt(string text, int i) =>
        text[i] switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '\r' => "&#13;",
            '\t' or '\n' => null,
            '_' when i + 6 < text.Length && text[i + 1] == 'x' && text[i + 6] == '_' => "_x005F_",
            var c when c is < ' ' or >= '\uFFFE' || IsLoneSurrogate(text, i) => Invariant($"_x{(int)c:X4}_"),
            _ => null,
        };
}
