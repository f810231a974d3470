using System.Runtime.CompilerServices;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace EqualAreaGrid.Sources;

/// <summary>One sheet of a workbook.</summary>
internal sealed class WorkbookSource : ObjectRowSource
{
    private static readonly string[] TotalLabels = ["total", "totals", "grandtotal", "sum", "average"];

    private readonly ByteSource _bytes;
    private readonly FormatErrors _errors;
    private readonly IExcelDataReader _reader;
    private readonly SheetReader _sheet;
    private readonly SheetLayout _layout;
    private long _ignoredCells;
    private SheetRow? _lastRow;

    private WorkbookSource(SourceRequest request, ByteSource bytes, FormatErrors errors)
        : base(request)
    {
        _bytes = bytes;
        _errors = errors;
        _reader = OpenReader();

        var names = ReadSheetNames();
        int chosen = TableChoice.Choose(request, names, index => new SheetLayout(request, OpenSheet(index)).HasKeys);
        _sheet = OpenSheet(chosen);
        _layout = new SheetLayout(request, _sheet);

        string sheet = $"sheet {Text.Quoted(names[chosen])}";
        Description = $"a workbook, {sheet}; {_layout.Description}";
        RequireHeader($"{Path}, {sheet},");
    }

    public override Column[] Columns => _layout.Columns;

    public override string Description { get; }

    protected override double FractionRead => _sheet.FractionRead;

    /// <summary>Never inlined, so that opening a file of another format does not load ExcelDataReader.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Source Open(SourceRequest request, ByteSource bytes, FormatErrors errors) =>
        errors.Call(() => new WorkbookSource(request, bytes, errors));

    public override void Dispose()
    {
        _reader.Dispose();
        _bytes.Dispose();
    }

    protected override IEnumerable<ObjectRowValues> ReadRows()
    {
        foreach (var row in _layout.FirstRows)
        {
            yield return new ObjectRowValues(FieldsOf(row));
        }

        Func<SheetRow?> next = _sheet.ReadRow;
        while (_errors.Call(next) is { } row)
        {
            yield return new ObjectRowValues(FieldsOf(row));
        }
    }

    protected override void WarnAtEnd()
    {
        // Warn, but keep the row: a total of coordinates can be in range, and a place can be called Total.
        string label = Text.Of(_lastRow?.Cells.FirstOrDefault(cell => !SheetRow.IsBlank(cell)));
        if (TotalLabels.Contains(Column.NormalizeName(label)))
        {
            Request.Reporter.Warn(
                DoubtId.UnclearLayout,
                $"{Path} ends in a row labelled {Text.Quoted(label)}, which was read as data."
            );
        }

        if (_ignoredCells > 0)
        {
            Request.Reporter.Warn(
                DoubtId.PartialInput,
                $"{Path}: left out {Text.Count(_ignoredCells, "cell")} in columns that have no name."
            );
        }
    }

    private static int CountNonBlank(object?[] cells) => cells.Count(cell => !SheetRow.IsBlank(cell));

    private IExcelDataReader OpenReader()
    {
#if NET
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
#endif
        var settings = new ExcelReaderConfiguration { LeaveOpen = true };
        settings.FallbackEncoding = Request.Options.Encoding ?? settings.FallbackEncoding;
        try
        {
            return ExcelReaderFactory.CreateReader(new BufferedStream(_bytes.AsSeekable()), settings);
        }
        catch (InvalidPasswordException)
        {
            throw _errors.Unsupported("with a password. Save a copy without one.");
        }
    }

    private List<string> ReadSheetNames()
    {
        if (_reader.ResultsCount == 0)
        {
            throw _errors.Damaged("It has no sheet.");
        }

        List<string> names = [];
        do
        {
            names.Add(_reader.Name ?? "");
        } while (_reader.NextResult());

        return names;
    }

    private SheetReader OpenSheet(int index)
    {
        Request.Reporter.Cancellation.ThrowIfCancellationRequested();
        _reader.Reset();
        for (int i = 0; i < index; i++)
        {
            _reader.NextResult();
        }

        return new SheetReader(_reader);
    }

    private void RequireHeader(string sheet)
    {
        if (_layout.IsEmpty)
        {
            throw new GridException(ErrorId.EmptyFile, $"{sheet} is empty.");
        }

        if (_layout.LacksHeader)
        {
            throw new GridException(
                ErrorId.HeaderNotFound,
                $"{sheet} has no header row that names a position. Name its {Columns.Length} columns with -Header."
            );
        }
    }

    private object?[] FieldsOf(SheetRow row)
    {
        _lastRow = row;
        object?[] fields = Array.ConvertAll(_layout.SheetColumns, index => row[index]);
        if (Request.NeedsAllColumns)
        {
            _ignoredCells += CountNonBlank(row.Cells) - CountNonBlank(fields);
        }

        return fields;
    }
}
