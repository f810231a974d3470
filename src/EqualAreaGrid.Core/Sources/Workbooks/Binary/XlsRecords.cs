using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads from the records of an .xls what ExcelDataReader does not tell: its code page, and which cells are formulas
/// ([MS-XLS]). Text is Unicode since Excel 97, and was in a code page before.
/// </summary>
internal sealed class XlsRecords
{
    private const int HeaderSize = 4;
    private const int Excel97 = 0x0600;
    private const int Ascii = 20127;

    private readonly SourceRequest _request;
    private readonly byte[] _bytes;
    private readonly List<int> _sheetOffsets = [];
    private bool _isUnicode;

    /// <summary>
    /// Also changes some records, so that the library decodes text in <see cref="Encoding"/> unless its font has a
    /// script of its own.
    /// </summary>
    public XlsRecords(SourceRequest request, byte[] bytes)
    {
        _request = request;
        _bytes = bytes;
        Encoding = request.Options.Encoding;

        // All that follows a FilePass record is encrypted.
        foreach (var record in RecordsFrom(0).TakeWhile(record => record.Type != RecordType.FilePass))
        {
            ReadGlobal(record);
        }
    }

    private enum RecordType
    {
        Formula = 0x0006,
        EndOfFile = 0x000A,
        FilePass = 0x002F,
        Font = 0x0031,
        CodePage = 0x0042,
        BoundSheet = 0x0085,
        RichLabel = 0x00D6,
        Label = 0x0204,
        BeginningOfFile = 0x0809,
    }

    /// <summary>The code page that the file states, or else the user's; null if there is neither.</summary>
    public Encoding? Encoding { get; private set; }

    public SheetCaveats CaveatsOf(int sheet)
    {
        const int ColumnOffset = 2;

        var caveats = new SheetCaveats(_request.Path);
        var strict = CodePages.GetEncoding(Encoding?.CodePage ?? Ascii, DecoderFallback.ExceptionFallback);
        foreach (var record in sheet < _sheetOffsets.Count ? RecordsFrom(_sheetOffsets[sheet]) : [])
        {
            if (record.Type == RecordType.Formula)
            {
                caveats.AddFormula(WordAt(record, 0), WordAt(record, ColumnOffset), HasEmptyResult(record));
            }
            else if (record.Type is RecordType.Label or RecordType.RichLabel && !_isUnicode && !Fits(record, strict))
            {
                caveats.AddUndecodedText(WordAt(record, 0), WordAt(record, ColumnOffset));
            }
        }

        return caveats;
    }

    /// <summary>Null for a number that names no code page, and for ASCII, which programs state by default.</summary>
    private static Encoding? EncodingOf(int codePage)
    {
        try
        {
            return codePage switch
            {
                0 or 367 => null,
                0x8000 => Encoding.GetEncoding("macintosh"),
                0x8001 => Encoding.GetEncoding("windows-1252"),
                _ => Encoding.GetEncoding(codePage),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The records of the workbook's globals, or of one sheet.</summary>
    private IEnumerable<Record> RecordsFrom(int offset)
    {
        while (offset <= _bytes.Length - HeaderSize)
        {
            var type = (RecordType)BitConverter.ToUInt16(_bytes, offset);
            var record = new Record(type, offset + HeaderSize, BitConverter.ToUInt16(_bytes, offset + 2));
            if (type == RecordType.EndOfFile)
            {
                yield break;
            }

            yield return record;
            offset = record.Start + record.Length;
        }
    }

    private void ReadGlobal(Record record)
    {
        const int SheetTypeOffset = 5;
        const int Worksheet = 0;
        const int CharsetOffset = 12;
        const int FirstSpecificCharset = 2;

        switch (record.Type)
        {
            case RecordType.BeginningOfFile:
                _isUnicode = WordAt(record, 0) == Excel97;
                break;
            case RecordType.BoundSheet when _bytes[record.Start + SheetTypeOffset] == Worksheet:
                _sheetOffsets.Add(BitConverter.ToInt32(_bytes, record.Start));
                break;
            case RecordType.CodePage:
                Encoding = EncodingOf(WordAt(record, 0)) ?? Encoding;

                // The library fails on a code page that it does not know, and skips a record of an unknown type.
                _bytes[record.Start - HeaderSize + 1] = 0xFF;
                break;
            case RecordType.Font when record.Length > CharsetOffset:
                // The library takes the two default character sets for Windows-1252, whatever the code page is.
                ref byte charset = ref _bytes[record.Start + CharsetOffset];
                charset = Math.Max(charset, (byte)FirstSpecificCharset);
                break;
        }
    }

    private int WordAt(Record record, int offset) => BitConverter.ToUInt16(_bytes, record.Start + offset);

    /// <summary>xlwt stores an empty string for each formula. A result that ends in FFFF is not a number.</summary>
    private bool HasEmptyResult(Record formula)
    {
        const int ResultOffset = 6;
        const int EmptyString = 3;
        return _bytes[formula.Start + ResultOffset] == EmptyString && WordAt(formula, ResultOffset + 6) == 0xFFFF;
    }

    private bool Fits(Record label, Encoding strict)
    {
        const int LengthOffset = 6;
        const int TextOffset = 8;
        try
        {
            return strict.GetCharCount(_bytes, label.Start + TextOffset, WordAt(label, LengthOffset)) >= 0;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    /// <summary>A record's type, and where its data lie.</summary>
    private readonly record struct Record(RecordType Type, int Start, int Length);
}
