using System.Globalization;
using System.Runtime.CompilerServices;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace EqualAreaGrid.Sources;

/// <summary>An .xls or an .xlsb, which ExcelDataReader decodes.</summary>
internal sealed class BinaryWorkbook : IWorkbook
{
    private readonly SourceRequest _request;
    private readonly IExcelDataReader _reader;
    private readonly XlsRecords? _records;
    private readonly Dictionary<int, ShownParts> _formats = [];

    private BinaryWorkbook(SourceRequest request, Stream content, XlsRecords? records, FormatErrors errors)
    {
        _request = request;
        _records = records;
        var settings = new ExcelReaderConfiguration { LeaveOpen = true };
        settings.FallbackEncoding = records?.Encoding ?? settings.FallbackEncoding;
        try
        {
            _reader = ExcelReaderFactory.CreateReader(content, settings);
        }
        catch (InvalidPasswordException)
        {
            throw errors.Unsupported("with a password. Save a copy without one.");
        }

        SheetNames = [.. ReadSheetNames()];
    }

    public IReadOnlyList<string> SheetNames { get; }

    /// <summary>Opens an .xls. Never inlined, so that a file of another format does not load the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IWorkbook FromRecords(SourceRequest request, byte[] records, FormatErrors errors)
    {
        RegisterCodePages();
        return new BinaryWorkbook(request, new MemoryStream(records), new XlsRecords(request, records), errors);
    }

    /// <summary>Opens an .xlsb, or an encrypted workbook. Never inlined, for the same reason.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IWorkbook FromPackage(SourceRequest request, Stream file, FormatErrors errors)
    {
        RegisterCodePages();
        return new BinaryWorkbook(request, new BufferedStream(file), records: null, errors);
    }

    public Sheet OpenSheet(int index)
    {
        _reader.Reset();
        for (int i = 0; i < index; i++)
        {
            _reader.NextResult();
        }

        var merges = (_reader.MergeCells ?? []).Select(range => new MergedRange(
            range.FromRow,
            range.FromColumn,
            range.ToRow,
            range.ToColumn
        ));
        var caveats = _records?.CaveatsOf(index) ?? new SheetCaveats(_request.Path);
        return new Sheet(ReadRows(), _reader.RowCount, [.. merges], caveats);
    }

    public void Dispose() => _reader.Dispose();

    private static void RegisterCodePages()
    {
#if NET
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
#endif
    }

    private static string NameOf(CellError error) =>
        error switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };

    /// <summary>
    /// The library turns every time of day into a date, and a negative number into an OLE date, whose fraction counts
    /// forward. So the serial number is recovered and decoded again.
    /// </summary>
    private static SheetCell DecodeAgain(DateTime time, ShownParts shown)
    {
        double since1904 = (time - DateSystem.Excel1904.Epoch).TotalDays;
        if (!shown.HasFlag(ShownParts.Date) && Math.Abs(since1904) < DateSystem.MaxDaysOfDuration)
        {
            return DateSystem.Excel1904.Decode(since1904, shown);
        }

        double days = time.ToOADate();
        double serial = days switch
        {
            > 0 and < 1 => -days,
            >= 1 and < DateSystem.FalseLeapDay + 1 => days - 1,
            _ => days,
        };
        return DateSystem.Excel1900.Decode(serial, shown);
    }

    private IEnumerable<string> ReadSheetNames()
    {
        for (bool hasSheet = _reader.ResultsCount > 0; hasSheet; hasSheet = _reader.NextResult())
        {
            yield return _reader.Name ?? "";
        }
    }

    private IEnumerable<SheetRow> ReadRows()
    {
        List<SheetCell> cells = [];
        for (int index = 0; _reader.Read(); index++)
        {
            cells.Clear();
            for (int column = 0; column < _reader.FieldCount; column++)
            {
                cells.Add(CellAt(column));
            }

            if (SheetRow.CopyOf(index, cells) is { } row)
            {
                yield return row;
            }
        }
    }

    private SheetCell CellAt(int column) =>
        _reader.GetValue(column) switch
        {
            null when _reader.GetCellError(column) is { } error => new SheetCell(NameOf(error)),
            TimeSpan span => DateSystem.DurationCell(span),
            DateTime time => DecodeAgain(time, PartsShownAt(column)),
            int integer => new SheetCell((double)integer),
            var value => new SheetCell(value),
        };

    private ShownParts PartsShownAt(int column)
    {
        int id = _reader.GetNumberFormatIndex(column);
        if (!_formats.TryGetValue(id, out var parts))
        {
            // For a built-in format that varies, the library gives the Japanese code.
            string code = _reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "";
            parts = _formats[id] = CellFormat.VariesByLocale(id) ? CellFormat.PartsOf(id) : CellFormat.PartsOf(code);
        }

        return parts;
    }
}
