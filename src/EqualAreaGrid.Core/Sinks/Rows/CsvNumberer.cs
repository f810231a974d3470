using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Sinks;

/// <summary>
/// Writes every row with its cell to a CSV file, in the style of the first input. Files wait until all are known,
/// so that the header can have the columns of them all.
/// </summary>
internal sealed class CsvNumberer(
    BinningPlan plan,
    IReporter reporter,
    CellNumberColumn newColumn,
    OutputFile output,
    bool escapeFormulas
) : Binner(plan, reporter)
{
    private readonly JoinedHeader _header = new();
    private readonly List<string> _paths = [];

    /// <summary>Null until the header is written.</summary>
    private OutputStyle? _style;
    private long _formulas;

    protected override CellNumberColumn NewColumn => newColumn;

    public override void AddFile(string path) => _paths.Add(path);

    public override void Complete()
    {
        if (_paths.Count > 0)
        {
            AddFiles();
        }

        if (_style is null)
        {
            Reporter.Warn("No rows or files came in, so the file of -OutFile is left as it was.");
            return;
        }

        output.Complete();
        base.Complete();
        CsvText.WarnOfFormulas(_formulas, Reporter);
    }

    protected override RowBatch NewBatch(RowReader reader, Source? source)
    {
        if (_style is null)
        {
            AddColumns(reader, source);
            _style = WriteHeader(source);
        }

        _header.RequireOneUnit(reader);
        return new CsvRowBatch(reader, _header, newColumn, new CsvText(_style), CanCopyRecords(source));
    }

    protected override void Take(RowBatch batch) =>
        Write(((CsvRowBatch)batch).Csv, batch.Rows is FileRows { HasMarks: true });

    /// <summary>The first file is opened only once, so that it may be a pipe.</summary>
    private void AddFiles()
    {
        using var first = Open(_paths[0]);
        if (_style is null)
        {
            AddColumns(ReaderFor(first), first);
            foreach (string path in _paths.Skip(1))
            {
                Reporter.Cancellation.ThrowIfCancellationRequested();
                using var other = Open(path);
                AddColumns(ReaderFor(other), other);
            }

            _style = WriteHeader(first);
        }

        Copy(first);
        foreach (string path in _paths.Skip(1))
        {
            using var other = Open(path);
            Copy(other);
        }
    }

    /// <summary>A file that is written over itself must lose no data, and nothing else without a warning.</summary>
    private void Copy(Source source)
    {
        var text = source as DelimitedSource;
        text?.KeepsBytes = true;
        AddFile(source);

        // The path of an entry in an archive starts with that of the archive.
        if (!_paths.Exists(path => source.Path.StartsWith(path, StringComparison.Ordinal) && output.Replaces(path)))
        {
            return;
        }

        if (text is not { HasOtherTables: false, Layout.Format: not TextFormat.Ipac } || !output.Replaces(source.Path))
        {
            const string Reason = "it is not just one table of delimited text. Give -OutFile another name.";
            throw new GridException(ErrorId.UnwritableFile, $"{source.Path} cannot be written over itself: {Reason}");
        }

        if (text.HasNotes)
        {
            Reporter.Warn($"{source.Path} is written over itself without its titles, comments and units lines.");
        }
    }

    private void AddColumns(RowReader reader, Source? source)
    {
        string[]? written = (source as DelimitedSource)?.Layout.Written;
        _header.Add(reader, written ?? Array.ConvertAll(reader.Columns, column => column.Name));
    }

    private OutputStyle WriteHeader(Source? first)
    {
        char usual = output.Extension == ".TSV" ? '\t' : ',';
        char delimiter = Plan.Files.Delimiter ?? usual;
        var style = new OutputStyle(new Dialect(delimiter), Environment.NewLine, escapeFormulas);
        if (first is DelimitedSource { Layout.Format: not TextFormat.Ipac } text)
        {
            style = style with { Dialect = text.Layout.Dialect, LineBreak = text.Layout.LineBreak };
            output.Write(writer => writer.Write(text.Text.NeedsMark ? "\uFEFF" : ""));
        }

        var csv = new CsvText(style);
        foreach (string title in _header.Titles.Concat(newColumn.Titles))
        {
            csv.Add(title);
        }

        csv.EndRow();
        Write(csv, hasMarks: true);
        return style;
    }

    private bool CanCopyRecords(Source? source) =>
        source is DelimitedSource { Layout: var layout }
        && layout.Dialect == _style?.Dialect
        && layout.FieldCount == _header.Titles.Count
        && _header.Matches(layout.Columns)
        && !layout.Columns.Any(column => newColumn.Renews(column.Name));

    private void Write(CsvText csv, bool hasMarks)
    {
        _formulas += csv.Formulas;
        if (hasMarks)
        {
            output.WriteBytes(csv.WriteBytesTo);
        }
        else
        {
            output.Write(csv.WriteTo);
        }
    }
}
