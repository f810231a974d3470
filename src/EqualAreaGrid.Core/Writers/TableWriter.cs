using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes a table as CSV, JSON Lines, Parquet or a workbook. Row buffers are filled on any thread, and then written in
/// order.
/// </summary>
internal abstract class TableWriter : IDisposable
{
    /// <summary>Creates a JSON Lines, workbook or Parquet writer by extension. Returns null for any other.</summary>
    public static TableWriter? ForTypedFormat(string path, OutputFile output) =>
        output.Extension switch
        {
            ".JSONL" or ".NDJSON" => new JsonLinesWriter(output),
            ".XLSX" => new WorkbookWriter(output),
            ".PARQUET" => ForParquet(new FormatErrors(path, "a Parquet file"), output),
            _ => null,
        };

    /// <summary>True if the format distinguishes numbers from text, so that column types must be inferred.</summary>
    public virtual bool HasTypes => true;

    /// <summary>True if the format can store each row's cell outline.</summary>
    public virtual bool SupportsOutlines => false;

    /// <summary>Starts the file. Call it before creating any buffer.</summary>
    /// <param name="names">The column names.</param>
    /// <param name="hasOutlines">True if each row will end with an outline, after the named columns.</param>
    public abstract void Begin(string[] names, bool hasOutlines);

    /// <summary>Throws if the format cannot hold this many rows.</summary>
    public virtual void RequireRoomFor(long rows) { }

    public abstract RowBuffer NewBuffer();

    public abstract void Write(RowBuffer buffer);

    /// <summary>Writes whatever follows the last row.</summary>
    public virtual void End(IReporter reporter) { }

    public virtual void Dispose() { }

#if NET
    private static ParquetTableWriter ForParquet(FormatErrors _, OutputFile output) => new(output);
#else
    private static TableWriter ForParquet(FormatErrors errors, OutputFile _) => throw errors.NeedsModernRuntime();
#endif
}
