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
internal sealed class ParquetTableWriter(OutputFile output) : TypedWriter
{
    private const int GroupRows = 1 << 16;
    private const int GroupBytes = 1 << 26;

    private readonly FileStream _held = ScratchFile.Create();
    private readonly List<(int Rows, int Length)> _pages = [];
    private string[] _names = [];
    private FieldKinds[] _kinds = [];

    public override bool TakesOutlines => true;

    public override void Begin(string[] names, bool hasOutlines)
    {
        _names = hasOutlines ? [.. names, FreeName(names)] : names;
        _kinds = new FieldKinds[_names.Length];
        if (hasOutlines)
        {
            _kinds[^1] = FieldKinds.Outline;
        }
    }

    public override TypedPage NewPage() => new HeldPage(_names.Length);

    public override void Write(TypedPage page)
    {
        var held = (HeldPage)page;
        _held.Append(held.Bytes, held.Length);
        _pages.Add((held.RowCount, held.Length));
        for (int i = 0; i < _kinds.Length; i++)
        {
            _kinds[i] |= held.Kinds[i];
        }
    }

    public override void End(IReporter reporter)
    {
        var cancellation = reporter.Cancellation;
        WrittenColumn[] columns = [.. _names.Zip(_kinds, WrittenColumn.For)];
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        using var bytes = new OutputStream(output);
        var buffered = new BufferedStream(bytes, 1 << 16);
        var opening = ParquetWriter.CreateAsync(schema, buffered, OptionsFor(columns), append: false, cancellation);
        var writer = opening.GetAwaiter().GetResult();
        if (_kinds[^1] == FieldKinds.Outline)
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["geo"] = GeoMetadataOf(_names[^1]) };
        }

        WriteGroups(writer, columns, cancellation);
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        buffered.Flush();
    }

    public override void Dispose()
    {
        _held.Dispose();
        base.Dispose();
    }

    private static string FreeName(string[] names)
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

    private static ParquetOptions OptionsFor(WrittenColumn[] columns)
    {
        var options = new ParquetOptions { CompressionLevel = CompressionLevel.Fastest };
        foreach (var column in columns.Where(column => column.Field.ClrType == typeof(ReadOnlyMemory<char>)))
        {
            options.ColumnEncodingHints[column.Field.Name] = EncodingHint.Dictionary;
        }

        return options;
    }

    [MethodImpl(Hot.Loop)]
    private static void Gather(byte[] page, int rows, WrittenColumn[] columns)
    {
        int at = 0;
        for (int row = 0; row < rows; row++)
        {
            foreach (var column in columns)
            {
                column.Add(HeldField.Take(page, ref at));
            }
        }
    }

    private void WriteGroups(ParquetWriter writer, WrittenColumn[] columns, CancellationToken cancellation)
    {
        byte[] page = [];
        long groupRows = 0;
        long groupBytes = 0;
        _held.Position = 0;
        foreach (var (rows, length) in _pages.Where(held => held.Rows > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            Buffers.Reserve(ref page, length);
            _held.ReadExactly(page, 0, length);
            Gather(page, rows, columns);
            groupRows += rows;
            groupBytes += length;
            if (groupRows < GroupRows && groupBytes < GroupBytes && _held.Position < _held.Length)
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
