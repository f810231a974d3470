using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Sources.NetCdf;

namespace EqualAreaGrid.Cells;

/// <summary>A batch of a file, with its columns' names.</summary>
internal sealed record FileBatch(string[] Names, IBatch Batch);

/// <summary>Reads a file whose rows have cell numbers.</summary>
internal static class CellFile
{
    /// <summary>The batches in order. Each is valid until the next is asked for.</summary>
    /// <param name="path">The file.</param>
    /// <param name="cellColumn">The name of the column of cell numbers.</param>
    /// <param name="reporter">Receives warnings and progress.</param>
    /// <param name="table">Which of its tables to read, if it has several.</param>
    /// <param name="given">The grid that the user named, if any.</param>
    /// <param name="named">The columns that the user named, if any.</param>
    public static IEnumerable<FileBatch> Read(
        string path,
        string cellColumn,
        IReporter reporter,
        string? table = null,
        Grid? given = null,
        IReadOnlyList<string>? named = null
    )
    {
        var options = new TableOptions { Table = table };
        var request = new SourceRequest(path, options, new CellColumnFinder(cellColumn), reporter)
        {
            NamedColumns = named ?? [],
            NeedsAllColumns = true,
            AcceptsGriddedValues = true,
        };
        using var source = Open(request);
        if (source is null)
        {
            yield break;
        }

        bool hasCellColumn = request.FindKeys(source.Columns).Length > 0;
        if (!hasCellColumn && OpenGridded(source, given, reporter) is { } gridded)
        {
            foreach (var holder in source.Read(() => new BatchHolder()))
            {
                gridded.Load(holder.Batch);
                yield return new FileBatch(gridded.ColumnNames, gridded);
            }

            yield break;
        }

        if (!hasCellColumn)
        {
            throw CellNumberParser.NoColumn(cellColumn, source.Columns).WithLocation(path);
        }

        reporter.Verbose($"{path}: {source.Description}.");
        int[] indexes = FindReadableColumns(source, [cellColumn, ResultNames.Grid, .. request.NamedColumns], reporter);
        var readable = Array.ConvertAll(indexes, index => source.Columns[index]);
        string[] names = Array.ConvertAll(readable, column => column.Name);
        WarnOfCaveats(readable, reporter);
        bool isAsStored = !ReadableBatch.IsNeededFor(source.Columns);
        long rows = 0;
        foreach (var holder in source.Read(() => new BatchHolder()))
        {
            RequireNoRaggedRows(holder.Batch, path, rows);
            yield return new FileBatch(
                names,
                isAsStored ? holder.Batch : new ReadableBatch(holder.Batch, readable, indexes)
            );
            rows += holder.Batch.Count;
        }
    }

    /// <summary>
    /// Returns null unless the file holds values on a grid of its own, as NetCDF and HEALPix maps do.
    /// </summary>
    private static GriddedResultRows? OpenGridded(Source source, Grid? given, IReporter reporter)
    {
        if (source is NetCdfSource arrays)
        {
            var stated = arrays.Keys.Select(key => source.Columns[key].CoordinateSystem).OfType<CoordinateSystem>();
            if (stated.FirstOrDefault()?.Check(source.Path) is { } otherDatum)
            {
                reporter.Warn(otherDatum);
            }

            var cells = new NetCdfGrid(arrays, given);
            reporter.Verbose($"{source.Path}: values on {cells.Grid}, in {source.Description}.");
            var rows = new NetCdfResultRows(arrays, cells);
            WarnOfCaveats(rows.SourceColumns, reporter);
            return rows;
        }

        if (!HealpixHeader.IsMap(source))
        {
            return null;
        }

        reporter.Verbose($"{source.Path}: a HEALPix map, {source.Description}.");
        WarnOfCaveats(source.Columns, reporter);
        return HealpixMapRows.Of((FitsSource)source, given, reporter);
    }

    /// <summary>A column that cannot be decoded is an error if it is required, and is otherwise left out.</summary>
    private static int[] FindReadableColumns(Source source, string[] required, IReporter reporter)
    {
        var columns = source.Columns;
        foreach (var column in columns)
        {
            if (required.ContainsName(column.Name))
            {
                column.RequireReadable();
            }
            else if (column.Refusal is { Message: var reason })
            {
                reporter.Warn(DoubtId.PartialInput, $"The column {Text.Quoted(column.Name)} was left out. {reason}");
            }
        }

        return [.. Enumerable.Range(0, columns.Length).Where(index => columns[index].Refusal is null)];
    }

    private static void WarnOfCaveats(Column[] columns, IReporter reporter)
    {
        foreach (var caveat in columns.Select(column => column.Caveat).OfType<Doubt>().Distinct())
        {
            reporter.Warn(caveat);
        }
    }

    /// <summary>Null for an empty file, which is what Export-Csv leaves of a run without results.</summary>
    private static Source? Open(SourceRequest request)
    {
        try
        {
            return SourceFormats.Open(request);
        }
        catch (GridException error) when (error.Id == ErrorId.EmptyFile)
        {
            request.Reporter.Warn(DoubtId.UnappliedMetadata, error.Message);
            return null;
        }
    }

    /// <summary>Results have no ragged rows, so one means that the file is damaged or cut short.</summary>
    private static void RequireNoRaggedRows(IBatch batch, string path, long rowsBefore)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (batch.RaggedRowError(row) is { } reason)
            {
                throw new GridException(ErrorId.WrongFieldCount, $"{path}, row {rowsBefore + row + 1}: {reason}");
            }
        }
    }

    private sealed class BatchHolder : IBatchConsumer
    {
        public IBatch Batch { get; private set; } = new PipedRowBatch();

        public void Consume(IBatch batch) => Batch = batch;
    }
}
