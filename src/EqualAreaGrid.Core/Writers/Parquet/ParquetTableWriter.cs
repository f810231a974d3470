#if NET
using System.IO.Compression;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;
using Parquet;
using Parquet.Schema;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes Parquet, or GeoParquet if the rows have outlines. Even the last row may change a column's type, so the rows
/// are kept in a scratch file until the end.
/// </summary>
internal sealed class ParquetTableWriter(OutputFile output) : TableWriter
{
    private const int RowGroupRows = 1 << 16;
    private const int RowGroupBytes = 1 << 26;

    private readonly FileStream _scratch = ScratchFile.Create();
    private readonly List<(int Rows, int Length)> _bufferSizes = [];
    private string[] _names = [];
    private FieldKinds[] _kinds = [];

    public override bool SupportsOutlines => true;

    public override void Begin(string[] names, bool hasOutlines)
    {
        _names = hasOutlines ? [.. names, GeometryColumnName(names)] : names;
        _kinds = new FieldKinds[_names.Length];
        if (hasOutlines)
        {
            _kinds[^1] = FieldKinds.Outline;
        }
    }

    public override RowBuffer NewBuffer() => new ParquetRowBuffer(_names.Length);

    public override void Write(RowBuffer buffer)
    {
        var rows = (ParquetRowBuffer)buffer;
        _scratch.Append(rows.Bytes, rows.Length);
        _bufferSizes.Add((rows.RowCount, rows.Length));
        for (int i = 0; i < _kinds.Length; i++)
        {
            _kinds[i] |= rows.Kinds[i];
        }
    }

    public override void End(IReporter reporter)
    {
        var cancellation = reporter.Cancellation;
        ParquetColumnWriter[] columns = [.. _names.Zip(_kinds, ParquetColumnWriter.Create)];
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        using var bytes = new OutputStream(output);
        var buffered = new BufferedStream(bytes, 1 << 16);
        var opening = ParquetWriter.CreateAsync(schema, buffered, OptionsFor(columns), append: false, cancellation);
        var writer = opening.GetAwaiter().GetResult();
        if (_kinds[^1] == FieldKinds.Outline)
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["geo"] = GeoMetadataOf(_names[^1]) };
        }

        WriteRowGroups(writer, columns, cancellation);
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        buffered.Flush();
    }

    public override void Dispose()
    {
        _scratch.Dispose();
        base.Dispose();
    }

    private static string GeometryColumnName(string[] names)
    {
        string name = "geometry";
        while (names.Any(taken => Text.SameName(taken, name)))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>Without a crs, GeoParquet means longitude and latitude on WGS 84.</summary>
    private static string GeoMetadataOf(string column)
    {
        const string Shapes = """{"encoding":"WKB","geometry_types":["MultiPolygon"]}""";
        return $$$"""{"version":"1.1.0","primary_column":"{{{column}}}","columns":{"{{{column}}}":{{{Shapes}}}}}""";
    }

    private static ParquetOptions OptionsFor(ParquetColumnWriter[] columns)
    {
        var options = new ParquetOptions { CompressionLevel = CompressionLevel.Fastest };
        foreach (var column in columns.Where(column => column.Field.ClrType == typeof(ReadOnlyMemory<char>)))
        {
            options.ColumnEncodingHints[column.Field.Name] = EncodingHint.Dictionary;
        }

        return options;
    }

    [MethodImpl(Hot.Loop)]
    private static void AddRows(byte[] buffer, int rows, ParquetColumnWriter[] columns)
    {
        int offset = 0;
        for (int row = 0; row < rows; row++)
        {
            foreach (var column in columns)
            {
                column.Add(BufferedField.Read(buffer, ref offset));
            }
        }
    }

    private void WriteRowGroups(ParquetWriter writer, ParquetColumnWriter[] columns, CancellationToken cancellation)
    {
        byte[] buffer = [];
        long groupRows = 0;
        long groupBytes = 0;
        _scratch.Position = 0;
        foreach (var (rows, length) in _bufferSizes.Where(size => size.Rows > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            Buffers.Reserve(ref buffer, length);
            _scratch.ReadExactly(buffer, 0, length);
            AddRows(buffer, rows, columns);
            groupRows += rows;
            groupBytes += length;
            if (groupRows < RowGroupRows && groupBytes < RowGroupBytes && _scratch.Position < _scratch.Length)
            {
                continue;
            }

            using var group = writer.CreateRowGroup();
            foreach (var column in columns)
            {
                column.WriteTo(group);
            }

            groupRows = 0;
            groupBytes = 0;
        }
    }
}
#endif
