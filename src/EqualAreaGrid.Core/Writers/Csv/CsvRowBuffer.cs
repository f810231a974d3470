using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>How a CSV file is written.</summary>
/// <param name="Dialect">What separates the fields.</param>
/// <param name="LineBreak">What ends a row.</param>
/// <param name="EscapeFormulas">Whether text that a spreadsheet would run gets an apostrophe before it.</param>
internal sealed record CsvStyle(CsvDialect Dialect, string LineBreak, bool EscapeFormulas);

/// <summary>Buffers rows as the text of a CSV file.</summary>
internal class CsvRowBuffer(CsvStyle style) : TextRowBuffer
{
    private readonly char _delimiter = style.Dialect.Delimiter;
    private readonly string _lineBreak = style.LineBreak;
    private readonly char[] _charsToQuote =
    [
        '"',
        '\r',
        '\n',
        style.Dialect.Delimiter,
        style.Dialect.IsSpaceDelimited ? '\t' : '"',
    ];

    private byte[] _bytes = [];

    /// <summary>The number of fields that look like formulas, and were written unescaped.</summary>
    public long FormulaCount { get; private set; }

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

    public sealed override void AddMissing() => Add("");

    /// <summary>Adds text, in quotes only if it would otherwise be split.</summary>
    public sealed override void Add(string text) =>
        Add(text, alwaysQuoted: text.Length == 0 && style.Dialect.IsSpaceDelimited);

    /// <summary>Adds text, in quotes also where Import-Csv would trim it, or take it for null or a comment.</summary>
    public void AddForImportCsv(string text) =>
        Add(text, alwaysQuoted: text is "" or ['#', ..] || text.Trim().Length < text.Length);

    [MethodImpl(Hot.Loop)]
    public sealed override void Add(long integer)
    {
        int start = StartField(NumberFormatter.MaxLength);
        Length = NumberFormatter.Write(integer, Chars, start);
    }

    [MethodImpl(Hot.Loop)]
    public override void Add(double number)
    {
        int start = StartField(NumberFormatter.MaxLength);
        if (!double.IsNaN(number))
        {
            Length = NumberFormatter.Write(number, Chars, start);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void AddValue(object? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            Add(number);
        }
        else
        {
            Add(Text.Of(value));
        }
    }

    /// <summary>Adds one or more fields that are already quoted and escaped.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddVerbatim(ReadOnlySpan<char> fields)
    {
        int start = StartField(fields.Length);
        fields.CopyTo(Chars, start);
        Length = start + fields.Length;
    }

    [MethodImpl(Hot.Loop)]
    public sealed override void EndRow()
    {
        foreach (char c in _lineBreak)
        {
            Chars[Length++] = c;
        }

        base.EndRow();
    }

    /// <summary>
    /// Writes UTF-8, but restores the original byte for each marker of <see cref="SurrogateEscapes"/>.
    /// </summary>
    public void WriteBytesTo(Stream stream)
    {
        const int MaxBytesPerChar = 3;
        Buffers.Reserve(ref _bytes, MaxBytesPerChar * Length);
        stream.Write(_bytes, 0, SurrogateEscapes.Encode(Chars, Length, _bytes));
    }

    public override void Clear()
    {
        base.Clear();
        FormulaCount = 0;
    }

    private void Add(string text, bool alwaysQuoted)
    {
        bool isFormula = FormulaDetector.IsFormula(text.AsSpan());
        if (isFormula && style.EscapeFormulas)
        {
            text = "'" + text;
        }
        else if (isFormula)
        {
            FormulaCount++;
        }

        if (alwaysQuoted || text.IndexOfAny(_charsToQuote) >= 0)
        {
            text = "\"" + text.Replace("\"", "\"\"") + "\"";
        }

        AddVerbatim(text.AsSpan());
    }

    /// <summary>Makes room for a field and a line break, writes any delimiter, and returns the field's start.</summary>
    [MethodImpl(Hot.Inline)]
    private int StartField(int maxLength)
    {
        Reserve(1 + maxLength + _lineBreak.Length);
        if (ColumnIndex > 0)
        {
            Chars[Length++] = _delimiter;
        }

        ColumnIndex++;
        return Length;
    }
}
