using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Writers;

/// <summary>Writes a cell table through a <see cref="TableWriter"/>. The row buffers are filled on all cores.</summary>
internal static class CellTableWriter
{
    public static void Write(CellTable table, TableWriter writer, IReporter reporter)
    {
        bool isOnEarth = table.Grid.Surface is { HasLatLon: true, Frame: null };
        bool hasOutlines = writer.SupportsOutlines && table.Kind != TableKind.Rows && isOnEarth;
        writer.RequireRoomFor(table.RowCount);
        writer.Begin([.. table.ColumnNames], hasOutlines);
        var written = writer.HasTypes ? table.WithInferredTypes() : table;
        foreach (var buffer in written.Pages(writer.NewBuffer, (buffer, rows) => Fill(buffer, rows, hasOutlines)))
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            writer.Write(buffer);
        }

        writer.End(reporter);
    }

    [MethodImpl(Hot.Loop)]
    private static void Fill(RowBuffer buffer, CellTable rows, bool hasOutlines)
    {
        buffer.Clear();
        var outline = hasOutlines ? new CellOutlineBuilder(rows.Grid) : null;
        byte[] shape = [];
        for (int row = 0; row < rows.RowCount; row++)
        {
            foreach (var column in rows.Columns)
            {
                AddField(buffer, column, row);
            }

            if (outline is not null)
            {
                bool isNewCell = row == 0 || rows.CellAt(row) != rows.CellAt(row - 1);
                shape = isNewCell ? ToWkbMultiPolygon([.. outline.Build(rows.CellAt(row))]) : shape;
                buffer.AddOutline(shape);
            }

            buffer.EndRow();
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AddField(RowBuffer buffer, CellColumn column, int row)
    {
        switch (column)
        {
            case DoubleColumn doubles:
                buffer.Add(doubles.NumberAt(row));
                break;
            case Int64Column integers:
                buffer.Add(integers.IntegerAt(row));
                break;
            default:
                buffer.AddValue(column[row]);
                break;
        }
    }

    /// <summary>
    /// Encodes well-known binary. One polygon is a multipolygon too, so that a file has one geometry type.
    /// </summary>
    private static byte[] ToWkbMultiPolygon(List<List<Point>> polygons)
    {
        const byte LittleEndian = 1;
        const int PolygonType = 3;
        const int MultiPolygonType = 6;
        const int RingsPerPolygon = 1;

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(LittleEndian);
        writer.Write(MultiPolygonType);
        writer.Write(polygons.Count);
        foreach (var ring in polygons)
        {
            writer.Write(LittleEndian);
            writer.Write(PolygonType);
            writer.Write(RingsPerPolygon);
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
