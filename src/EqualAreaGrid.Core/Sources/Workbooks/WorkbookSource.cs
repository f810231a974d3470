namespace EqualAreaGrid.Sources;

/// <summary>One sheet of a workbook.</summary>
internal sealed class WorkbookSource : ObjectRowSource
{
    private static readonly string[] TotalLabels = ["total", "totals", "grandtotal", "sum", "average"];

    private readonly ByteSource _bytes;
    private readonly FormatErrors _errors;
    private readonly IWorkbook _workbook;
    private readonly SheetReader _sheet;
    private readonly SheetLayout _layout;
    private long _ignoredCells;
    private SheetRow? _lastRow;

    public WorkbookSource(SourceRequest request, IWorkbook workbook, ByteSource bytes, FormatErrors errors)
        : base(request)
    {
        _workbook = workbook;
        _bytes = bytes;
        _errors = errors;

        var names = workbook.SheetNames;
        if (names.Count == 0)
        {
            throw errors.Damaged("It has no sheet.");
        }

        int chosen = TableChoice.Choose(request, names, HasKeys);
        _sheet = OpenSheet(chosen);
        _layout = new SheetLayout(request, _sheet);

        string sheet = $"sheet {Text.Quoted(names[chosen])}";
        Description = $"a workbook, {sheet}; {_layout.Description}";
        RequireHeader($"{Path}, {sheet},");
    }

    public override Column[] Columns => _layout.Columns;

    public override string Description { get; }

    protected override double FractionRead => _sheet.FractionRead;

    public override void Dispose()
    {
        _sheet.Dispose();
        _workbook.Dispose();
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
        string label = Text.Of(_lastRow?.Cells.FirstOrDefault(cell => !cell.IsBlank).Value);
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

    private bool HasKeys(int index)
    {
        using var sheet = OpenSheet(index);
        return new SheetLayout(Request, sheet).HasKeys;
    }

    private SheetReader OpenSheet(int index)
    {
        Request.Reporter.Cancellation.ThrowIfCancellationRequested();
        return new SheetReader(_workbook.OpenSheet(index));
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
        var columns = _layout.SheetColumns;
        if (Request.NeedsAllColumns)
        {
            int kept = columns.Count(column => !row[column.Index].IsBlank);
            _ignoredCells += row.Cells.Count(cell => !cell.IsBlank) - kept;
        }

        return Array.ConvertAll(columns, column => column.ValueIn(row));
    }
}
