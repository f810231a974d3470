using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>How a CSV file is written.</summary>
/// <param name="Dialect">What separates the fields.</param>
/// <param name="LineBreak">What ends a row.</param>
/// <param name="EscapeFormulas">Whether text that a spreadsheet would run gets an apostrophe before it.</param>
internal sealed record OutputStyle(Dialect Dialect, string LineBreak, bool EscapeFormulas);

/// <summary>Rows on their way into a CSV file.</summary>
internal sealed class CsvText(OutputStyle style)
{
    private readonly char _delimiter = style.Dialect.Delimiter;
    private readonly string _lineBreak = style.LineBreak;
    private readonly char[] _needQuotes =
    [
        '"',
        '\r',
        '\n',
        style.Dialect.Delimiter,
        style.Dialect.IsSpaced ? '\t' : '"',
    ];
    private char[] _text = [];
    private byte[] _bytes = [];
    private int _length;
    private bool _inRow;

    /// <summary>How many fields were written as they stood although they start like a formula.</summary>
    public long Formulas { get; private set; }

    public static void WarnOfFormulas(long formulas, IReporter reporter)
    {
        if (formulas > 0)
        {
            reporter.Warn(
                $"{Text.Count(formulas, "field")} written starting with =, +, -, @, a tab or a return, "
                    + "which a spreadsheet would run as a formula. -EscapeFormula keeps them text."
            );
        }
    }

    /// <summary>Adds a record that has no formula as it came in, unless it is empty.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryCopy(ReadOnlySpan<char> record)
    {
        if (record.IsEmpty)
        {
            return false;
        }

        AddAsItStands(record);
        return true;
    }

    /// <summary>Adds text, in quotes only if it would otherwise be split.</summary>
    public void Add(string field) => Add(field, alwaysQuoted: field.Length == 0 && style.Dialect.IsSpaced);

    /// <summary>
    /// Adds text so that Import-Csv gives it back whole. That would trim it, or take it for null or a comment.
    /// </summary>
    public void AddExactly(string field) =>
        Add(field, alwaysQuoted: field is "" or ['#', ..] || field.Trim().Length < field.Length);

    public void AddMissing() => Add("");

    [MethodImpl(Hot.Inline)]
    public void Add(long number)
    {
        StartField(NumberText.MostLength);
        _length = NumberText.Write(number, _text, _length);
    }

    /// <summary>Adds a number, and says where it stands.</summary>
    [MethodImpl(Hot.Inline)]
    public IndexRange<int> Add(double number)
    {
        int start = StartField(NumberText.MostLength);
        if (!double.IsNaN(number))
        {
            _length = NumberText.Write(number, _text, start);
        }

        return new IndexRange<int>(start, _length);
    }

    /// <summary>Adds a field once more, which is quicker than working it out again.</summary>
    [MethodImpl(Hot.Inline)]
    public void Repeat(IndexRange<int> field) => AddAsItStands(_text.AsSpan(field.Start, field.End - field.Start));

    /// <summary>
    /// Adds text as <see cref="AddExactly"/> does. Says where it stands, if <see cref="Repeat"/> may copy it.
    /// </summary>
    public IndexRange<int>? AddRepeatable(string field)
    {
        int start = _inRow ? _length + 1 : _length;
        long formulas = Formulas;
        AddExactly(field);
        return Formulas == formulas ? new IndexRange<int>(start, _length) : null;
    }

    [MethodImpl(Hot.Inline)]
    public void EndRow()
    {
        foreach (char c in _lineBreak)
        {
            _text[_length++] = c;
        }

        _inRow = false;
    }

    public void WriteTo(TextWriter writer) => writer.Write(_text, 0, _length);

    /// <summary>Writes text that has the marks of <see cref="GuessedBytes"/>.</summary>
    public void WriteBytesTo(Stream stream)
    {
        const int MostBytesEach = 3;
        Buffers.Reserve(ref _bytes, MostBytesEach * _length);
        stream.Write(_bytes, 0, GuessedBytes.Encode(_text, _length, _bytes));
    }

    public void Clear()
    {
        _length = 0;
        Formulas = 0;
    }

    private void Add(string field, bool alwaysQuoted)
    {
        bool isFormula = FormulaText.IsFormula(field.AsSpan());
        if (isFormula && style.EscapeFormulas)
        {
            field = "'" + field;
        }
        else if (isFormula)
        {
            Formulas++;
        }

        if (alwaysQuoted || field.IndexOfAny(_needQuotes) >= 0)
        {
            field = "\"" + field.Replace("\"", "\"\"") + "\"";
        }

        AddAsItStands(field.AsSpan());
    }

    [MethodImpl(Hot.Inline)]
    private void AddAsItStands(ReadOnlySpan<char> field)
    {
        int start = StartField(field.Length);
        field.CopyTo(_text, start);
        _length = start + field.Length;
    }

    /// <summary>
    /// Makes room for a field and the line break that may follow it. Gives the index at which it starts.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private int StartField(int mostLength)
    {
        Buffers.Reserve(ref _text, _length + 1 + mostLength + _lineBreak.Length);
        if (_inRow)
        {
            _text[_length++] = _delimiter;
        }

        _inRow = true;
        return _length;
    }
}
