using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a cell table through a <see cref="TypedWriter"/>. The row buffers are filled on all cores.</summary>
internal static class TypedTable
{
    public static void Write(CellTable table, TypedWriter writer, IReporter reporter)
    {
        bool isOnEarth = table.Grid.Surface is { IsOnEarth: true, Frame: null };
        bool hasOutlines = writer.TakesOutlines && table.Kind != TableKind.Rows && isOnEarth;
        writer.RequireRoomFor(table.RowCount);
        writer.Begin([.. table.ColumnNames], hasOutlines);
        var written = writer.HasTypes ? table.WithInferredTypes() : table;
        foreach (var page in written.Pages(writer.NewPage, (page, rows) => Fill(page, rows, hasOutlines)))
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            writer.Write(page);
        }

        writer.End(reporter);
    }

    [MethodImpl(Hot.Loop)]
    private static void Fill(TypedPage page, CellTable rows, bool hasOutlines)
    {
        page.Clear();
        var outline = hasOutlines ? new EarthOutline(rows.Grid) : null;
        byte[] shape = [];
        for (int row = 0; row < rows.RowCount; row++)
        {
            foreach (var column in rows.Columns)
            {
                AddField(page, column, row);
            }

            if (outline is not null)
            {
                bool isNewCell = row == 0 || rows.CellAt(row) != rows.CellAt(row - 1);
                shape = isNewCell ? MultiPolygon([.. outline.Of(rows.CellAt(row))]) : shape;
                page.AddOutline(shape);
            }

            page.EndRow();
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AddField(TypedPage page, CellColumn column, int row)
    {
        switch (column)
        {
            case DoubleColumn reals:
                page.Add(reals.NumberAt(row));
                break;
            case Int64Column wholes:
                page.Add(wholes.IntegerAt(row));
                break;
            default:
                page.AddValue(column[row]);
                break;
        }
    }

    /// <summary>
    /// Encodes well-known binary. One polygon is a multipolygon too, so that a file has one geometry type.
    /// </summary>
    private static byte[] MultiPolygon(List<List<Point>> pieces)
    {
        const byte LittleEndian = 1;
        const int PolygonType = 3;
        const int MultiPolygonType = 6;
        const int RingsPerPiece = 1;

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(LittleEndian);
        writer.Write(MultiPolygonType);
        writer.Write(pieces.Count);
        foreach (var ring in pieces)
        {
            writer.Write(LittleEndian);
            writer.Write(PolygonType);
            writer.Write(RingsPerPiece);
            writer.Write(ring.Count);
            foreach (var point in ring)
            {
                writer.Write(point.X);
                writer.Write(point.Y);
            }
        }

        return bytes.ToArray();
    }
}
