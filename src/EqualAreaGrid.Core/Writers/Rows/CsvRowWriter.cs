using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Writes each row with its cell number to a CSV file, in the dialect of the first input.</summary>
internal sealed class CsvRowWriter(
    BinningPlan plan,
    IReporter reporter,
    CellNumberColumn newColumn,
    OutputFile output,
    bool escapeFormulas
) : NumberedRowWriter<CsvRowBatch>(plan, reporter, newColumn, output)
{
    private static readonly string[] OtherExtensions =
    [
        ".JSON",
        ".GEOJSON",
        ".FITS",
        ".NC",
        ".VOT",
        ".XLS",
        ".KML",
        ".GPX",
    ];

    private CsvStyle _style = DefaultStyle(plan, output, escapeFormulas);
    private long _formulaCount;

    private MixedDecimalMarkCheck DecimalMarkCheck => field ??= new MixedDecimalMarkCheck(Account);

    public override void Complete()
    {
        base.Complete();
        CsvRowBuffer.WarnOfFormulas(_formulaCount, Account);
    }

    protected override void Begin(string[] titles, Source? first)
    {
        if (OtherExtensions.Contains(Output.Extension))
        {
            Account.Warn("-OutFile is written as delimited text. Its other formats are .jsonl, .parquet and .xlsx.");
        }

        if (first is DelimitedSource { Layout.Format: not TextFormat.Ipac } text)
        {
            _style = _style with { Dialect = text.Layout.Dialect, LineBreak = text.Layout.LineBreak };
            Output.Write(writer => writer.Write(text.Text.NeedsByteOrderMark ? "\uFEFF" : ""));
        }

        var csv = new CsvRowBuffer(_style);
        foreach (string title in titles)
        {
            csv.Add(title);
        }

        csv.EndRow();
        Write(csv, hasMarks: true);
    }

    protected override string[] TitlesOf(BoundPlan bound, Source? source) =>
        (source as DelimitedSource)?.Layout.RawNames ?? base.TitlesOf(bound, source);

    protected override CsvRowBatch NewWritingBatch(BoundPlan bound, Source? source) =>
        new(bound, Header, NewColumn, new CsvRowBuffer(_style), CanCopyRecords(source));

    protected override void Accept(CsvRowBatch batch) =>
        Write(batch.Buffer, batch.Rows is DelimitedBatch { HasEscapes: true });

    /// <summary>If the output replaces the input, throws if data would be lost, and warns if notes would.</summary>
    protected override void CopyRows(Source source)
    {
        if (Paths.Count > 1)
        {
            DecimalMarkCheck.Add(source);
        }

        var text = source as DelimitedSource;
        text?.KeepsRawBytes = true;
        AddFile(source);

        // The path of an entry in an archive starts with that of the archive.
        if (!Paths.Any(path => source.Path.StartsWith(path, StringComparison.Ordinal) && Output.Replaces(path)))
        {
            return;
        }

        if (text is not { HasOtherTables: false, Layout.Format: not TextFormat.Ipac } || !Output.Replaces(source.Path))
        {
            const string Reason = "it is not just one table of delimited text. Give -OutFile another name.";
            throw new GridException(ErrorId.UnwritableFile, $"{source.Path} cannot be written over itself: {Reason}");
        }

        if (text.HasAnnotations)
        {
            Account.Warn($"{source.Path} is written over itself without its titles, comments and units lines.");
        }
    }

    /// <summary>The style to use if the first input is not delimited text.</summary>
    private static CsvStyle DefaultStyle(BinningPlan plan, OutputFile output, bool escapeFormulas)
    {
        char delimiter = output.Extension == ".TSV" ? '\t' : ',';
        return new CsvStyle(
            new CsvDialect(plan.TableOptions.Delimiter ?? delimiter),
            Environment.NewLine,
            escapeFormulas
        );
    }

    private bool CanCopyRecords(Source? source) =>
        source is DelimitedSource { Layout: var layout }
        && layout.Dialect == _style.Dialect
        && layout.FieldCount == Header.Titles.Count
        && Header.Matches(layout.Columns)
        && !layout.Columns.Any(column => NewColumn.Overwrites(column.Name));

    private void Write(CsvRowBuffer csv, bool hasMarks)
    {
        _formulaCount += csv.FormulaCount;
        if (hasMarks)
        {
            Output.WriteBytes(csv.WriteBytesTo);
        }
        else
        {
            Output.Write(csv.WriteTo);
        }
    }
}
