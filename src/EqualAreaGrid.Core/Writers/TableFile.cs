using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>
/// An output file for a cell table, in the format that its extension names. The constructor refuses an unwritable path
/// or an unknown extension, before any work is done.
/// </summary>
internal sealed class TableFile : IDisposable
{
    private readonly OutputFile _output;

    /// <summary>Null for FITS, which <see cref="FitsWriter"/> writes from the whole table.</summary>
    private readonly TableWriter? _writer;

    public TableFile(string path, bool overwrite, bool escapeFormulas)
    {
        _output = new OutputFile(path, overwrite);
        try
        {
            _writer = _output.Extension is ".FITS" or ".FIT" ? null : CreateWriter(path, _output, escapeFormulas);
        }
        catch
        {
            _output.Dispose();
            throw;
        }
    }

    /// <summary>Writes the table with a Grid column, so that it can be read back without -Grid.</summary>
    public void Write(CellTable table, IReporter reporter)
    {
        var withGrid = WithGridColumn(table);
        if (_writer is null)
        {
            FitsWriter.Write(withGrid, _output, reporter);
        }
        else
        {
            CellTableWriter.Write(withGrid, _writer, reporter);
        }

        _output.Complete();
    }

    public void Dispose()
    {
        _writer?.Dispose();
        _output.Dispose();
    }

    private static TableWriter CreateWriter(string path, OutputFile output, bool escapeFormulas)
    {
        if (output.Extension is ".CSV" or ".TSV")
        {
            var dialect = new CsvDialect(output.Extension == ".TSV" ? '\t' : ',');
            return new CsvWriter(output, new CsvStyle(dialect, Environment.NewLine, escapeFormulas));
        }
        if (TableWriter.ForTypedFormat(path, output) is { } writer)
        {
            return writer;
        }

        throw new GridException(
            ErrorId.InvalidArgument,
            $"{path} must end in .csv, .tsv, .jsonl, .parquet, .xlsx or .fits for its format. A further .gz packs it."
        );
    }

    private static CellTable WithGridColumn(CellTable table)
    {
        var existing = table.Find(ResultNames.Grid);
        if (existing is not null and not ImportedColumn)
        {
            return table;
        }

        var grid = CellLocationColumns.GridColumn(table.Grid);
        if (existing is null)
        {
            // A table of no rows has no columns yet.
            return table.RowCount == 0
                ? CellTable.Of(table.Kind, table.Grid, 0, table.CellAt, [])
                : table.WithColumns([grid, .. table.Columns]);
        }

        RequireGridIds(existing, table.RowCount);
        return table.WithColumns(table.Columns.Select(column => column == existing ? grid : column));
    }

    /// <summary>
    /// Throws unless the column holds only grid ids. With -Grid, the user's own Grid column may hold anything, and must
    /// not be overwritten.
    /// </summary>
    private static void RequireGridIds(CellColumn column, int rows)
    {
        string lastChecked = "";
        for (int row = 0; row < rows; row++)
        {
            string text = Text.Of(column[row]);
            if (text != lastChecked && text.Length > 0 && !GridIdParser.HasKindPrefix(text))
            {
                throw new GridException(
                    ErrorId.ColumnExists,
                    $"The file needs the column Grid for its grid's id, but the rows have {Text.Quoted(text)} there.",
                    "Rename it with Select-Object."
                );
            }

            lastChecked = text;
        }
    }
}
