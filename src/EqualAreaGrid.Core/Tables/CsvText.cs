using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tables;

/// <summary>How a CSV file is written.</summary>
/// <param name="Dialect">What separates the fields.</param>
/// <param name="LineBreak">What ends a row.</param>
/// <param name="EscapeFormulas">Whether text that a spreadsheet would run gets an apostrophe before it.</param>
internal sealed record OutputStyle(Dialect Dialect, string LineBreak, bool EscapeFormulas);

/// <summary>Rows on their way into a CSV file.</summary>
internal sealed class CsvText(OutputStyle style)
{
    private readonly char[] _needQuotes = ['"', '\r', '\n', style.Dialect.Delimiter, style.Dialect.IsSpaced ? '\t' : '"'];
    private readonly StringBuilder _text = new();
    private bool _inRow;

    /// <summary>How many fields were written as they stood although they start like a formula.</summary>
    public long Formulas { get; private set; }

    /// <summary>Whether a record can go out as it came in, with no field that needs a closer look.</summary>
    public bool CanCopy(ArraySegment<char> record) => !style.EscapeFormulas && Array.IndexOf(record.Array!, '=', record.Offset, record.Count) < 0;

    public void Copy(ArraySegment<char> record) => StartField().Append(record.Array!, record.Offset, record.Count);

    public void Add(string field)
    {
        string start = field.TrimStart();
        if (style.EscapeFormulas && start is ['=' or '+' or '-' or '@', ..] && NumberParser.Parse(start.AsSpan(), DecimalMark.Either).IsFaulty)
        {
            field = "'" + field;
        }
        else if (start is ['=', _, ..])
        {
            Formulas++;
        }

        bool quoted = field.IndexOfAny(_needQuotes) >= 0 || (field.Length == 0 && style.Dialect.IsSpaced);
        StartField().Append(quoted ? "\"" + field.Replace("\"", "\"\"") + "\"" : field);
    }

    [MethodImpl(Hot.Loop)]
    public void Add(long number) => StartField().Append(number);

    public void EndRow()
    {
        _text.Append(style.LineBreak);
        _inRow = false;
    }

    public void WriteTo(TextWriter writer) => writer.Write(_text);

    public void Clear()
    {
        _text.Clear();
        Formulas = 0;
    }

    private StringBuilder StartField()
    {
        bool separate = _inRow;
        _inRow = true;
        return separate ? _text.Append(style.Dialect.Delimiter) : _text;
    }
}
