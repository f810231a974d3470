using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a cell table as FITS: a HEALPix map if possible, and otherwise an ordinary binary table.</summary>
internal static class FitsWriter
{
    private const int MaxColumns = 999;
    private const int BufferSize = 1 << 16;

    public static void Write(CellTable table, OutputFile output, IReporter reporter)
    {
        table = table.WithInferredTypes();
        var map = table is { Grid: HealpixGrid, RowCount: > 0 } ? new HealpixMapLayout(table) : null;
        if (map?.UnfitReason is { } reason)
        {
            reporter.Warn($"The FITS file is an ordinary table, and no HEALPix map, since {reason}.");
            map = null;
        }

        var columns = map?.CreateColumns()
            ?? Array.ConvertAll(table.Columns, column => FitsColumnWriter.Create(column, table.RowCount));
        long rows = map?.RowCount ?? table.RowCount;
        var header = TableHeader(columns, rows);
        map?.AddCards(header);

        using var stream = new OutputStream(output);
        byte[] headers = [.. PrimaryHeader().Build(), .. header.Build()];
        stream.Write(headers, 0, headers.Length);
        WriteRows(columns, rows, stream, reporter.Cancellation);

        byte[] padding = new byte[Numbers.Modulo(-stream.Length, FitsHeader.BlockSize)];
        stream.Write(padding, 0, padding.Length);
    }

    private static FitsHeaderBuilder PrimaryHeader()
    {
        var cards = new FitsHeaderBuilder();
        cards.AddLiteral("SIMPLE", "T");
        cards.Add("BITPIX", 8);
        cards.Add("NAXIS", 0);
        cards.AddLiteral("EXTEND", "T");
        return cards;
    }

    private static FitsHeaderBuilder TableHeader(FitsColumnWriter[] columns, long rows)
    {
        if (columns.Length > MaxColumns)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"A FITS table holds at most {MaxColumns} columns.",
                $"Choose some with -Property."
            );
        }

        var cards = new FitsHeaderBuilder();
        cards.Add("XTENSION", "BINTABLE");
        cards.Add("BITPIX", 8);
        cards.Add("NAXIS", 2);
        cards.Add("NAXIS1", columns.Sum(column => column.Size));
        cards.Add("NAXIS2", rows);
        cards.Add("PCOUNT", 0);
        cards.Add("GCOUNT", 1);
        cards.Add("TFIELDS", columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            cards.Add(Invariant($"TTYPE{i + 1}"), columns[i].Name);
            cards.Add(Invariant($"TFORM{i + 1}"), columns[i].Form);
            if (columns[i].NullValue is { } missing)
            {
                cards.Add(Invariant($"TNULL{i + 1}"), missing);
            }
        }

        cards.Add("EXTNAME", "CELLS");
        return cards;
    }

    [MethodImpl(Hot.Loop)]
    private static void WriteRows(FitsColumnWriter[] columns, long rows, Stream stream, CancellationToken cancellation)
    {
        int rowSize = columns.Sum(column => column.Size);
        byte[] buffer = new byte[BufferSize + rowSize];
        int filled = 0;
        for (long row = 0; row < rows; row++)
        {
            foreach (var column in columns)
            {
                column.Write(row, buffer, filled);
                filled += column.Size;
            }

            if (filled >= BufferSize || row == rows - 1)
            {
                cancellation.ThrowIfCancellationRequested();
                stream.Write(buffer, 0, filled);
                Array.Clear(buffer, 0, filled);
                filled = 0;
            }
        }
    }
}
