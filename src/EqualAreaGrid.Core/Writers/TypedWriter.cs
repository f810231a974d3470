using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes a file whose fields have types: JSON Lines, Parquet or a workbook. Pages of rows are filled on any thread,
/// and written in order.
/// </summary>
internal abstract class TypedWriter : IDisposable
{
    /// <summary>The writer that a file's extension asks for; null if it asks for none of these.</summary>
    public static TypedWriter? For(string path, OutputFile output) =>
        output.Extension switch
        {
            ".JSONL" or ".NDJSON" => new JsonLinesWriter(output),
            ".XLSX" => new WorkbookWriter(output),
            ".PARQUET" => ForParquet(new LibraryFormat(path, "a Parquet file"), output),
            _ => null,
        };

    /// <summary>Whether the format tells numbers from text, so that a column's type must be inferred.</summary>
    public virtual bool HasTypes => true;

    /// <summary>Whether the format has a place for each row's outline.</summary>
    public virtual bool TakesOutlines => false;

    /// <summary>Comes before any page.</summary>
    /// <param name="names">The columns.</param>
    /// <param name="hasOutlines">Whether each row will end in an outline, after those columns.</param>
    public abstract void Begin(string[] names, bool hasOutlines);

    /// <summary>Throws if the format cannot hold so many rows.</summary>
    public virtual void RequireRoomFor(long rows) { }

    public abstract TypedPage NewPage();

    public abstract void Write(TypedPage page);

    /// <summary>Writes whatever follows the last row.</summary>
    public virtual void End(IReporter reporter) { }

    public virtual void Dispose() { }

#if NET
    private static ParquetTableWriter ForParquet(LibraryFormat _, OutputFile output) => new(output);
#else
    private static TypedWriter ForParquet(LibraryFormat format, OutputFile _) => throw format.NeedsModernRuntime();
#endif
}
