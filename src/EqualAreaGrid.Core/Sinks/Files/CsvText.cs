using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Sinks;

/// <summary>How a CSV file is written.</summary>
/// <param name="Dialect">What separates the fields.</param>
/// <param name="LineBreak">What ends a row.</param>
/// <param name="EscapeFormulas">Whether text that a spreadsheet would run gets an apostrophe before it.</param>
internal sealed record OutputStyle(Dialect Dialect, string LineBreak, bool EscapeFormulas);

/// <summary>Rows on their way into a CSV file.</summary>
internal sealed class CsvText(OutputStyle style)
{
    private readonly char[] _needQuotes =
    [
        '"',
        '\r',
        '\n',
        style.Dialect.Delimiter,
        style.Dialect.IsSpaced ? '\t' : '"',
    ];
    private readonly char[] _digits = new char[19];
    private char[] _text = [];
    private int _length;
    private bool _inRow;

    /// <summary>How many fields were written as they stood although they start like a formula.</summary>
    public long Formulas { get; private set; }

    /// <summary>Adds a record as it came in, unless it is empty or has a field that needs a closer look.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryCopy(ReadOnlySpan<char> record)
    {
        if (record.IsEmpty || style.EscapeFormulas || record.IndexOf('=') >= 0)
        {
            return false;
        }

        AddField(record);
        return true;
    }

    public void Add(string field)
    {
        string start = field.TrimStart();
        if (
            style.EscapeFormulas
            && start is ['=' or '+' or '-' or '@', ..]
            && NumberParser.Parse(start.AsSpan(), DecimalMark.Either).IsFaulty
        )
        {
            field = "'" + field;
        }
        else if (start is ['=', _, ..])
        {
            Formulas++;
        }

        bool quoted = field.IndexOfAny(_needQuotes) >= 0 || (field.Length == 0 && style.Dialect.IsSpaced);
        AddField((quoted ? "\"" + field.Replace("\"", "\"\"") + "\"" : field).AsSpan());
    }

    /// <summary>Adds a cell number, or an empty field for a negative one.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddCell(long cell)
    {
        if (cell < 0)
        {
            Add("");
            return;
        }

        int start = _digits.Length;
        for (ulong rest = (ulong)cell; rest > 0 || start == _digits.Length; rest /= 10)
        {
            _digits[--start] = (char)('0' + rest % 10);
        }

        AddField(_digits.AsSpan(start, _digits.Length - start));
    }

    [MethodImpl(Hot.Inline)]
    public void EndRow()
    {
        foreach (char c in style.LineBreak)
        {
            _text[_length++] = c;
        }

        _inRow = false;
    }

    public void WriteTo(TextWriter writer) => writer.Write(_text, 0, _length);

    public void Clear() => (_length, Formulas) = (0, 0);

    /// <summary>Leaves room for the line break that may follow.</summary>
    [MethodImpl(Hot.Inline)]
    private void AddField(ReadOnlySpan<char> field)
    {
        Buffers.Reserve(ref _text, _length + 1 + field.Length + style.LineBreak.Length);
        if (_inRow)
        {
            _text[_length++] = style.Dialect.Delimiter;
        }

        field.CopyTo(_text, _length);
        (_length, _inRow) = (_length + field.Length, true);
    }
}
