using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>Lists the entries of a zip archive that may be tables, and opens the right one.</summary>
internal sealed class ZipTables
{
    private static readonly string[] ShapefileParts = ".shx .dbf .prj .cpg .sbn .sbx .qix .qmd .shp.xml".Split(' ');

    private readonly SourceRequest _request;
    private readonly ByteSource _bytes;
    private readonly LibraryFormat _format;
    private readonly ZipArchiveEntry[] _entries;

    public ZipTables(SourceRequest request, ByteSource bytes)
    {
        _request = request;
        _bytes = bytes;
        _format = FormatOf(bytes);

        var all = EntriesOf(bytes);
        var parts = new HashSet<string>(all.SelectMany(PartsBeside), StringComparer.OrdinalIgnoreCase);
        _entries = [.. all.Where(entry => !IsClutter(entry.FullName) && !parts.Contains(entry.FullName))];
    }

    /// <summary>True if the bytes start with a local file header, or with the end record of an empty archive.</summary>
    public static bool IsZip(ByteSource bytes) => bytes.Head is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..];

    /// <summary>Lists all the entries. They can be read for as long as the bytes are open.</summary>
    public static IReadOnlyList<ZipArchiveEntry> EntriesOf(ByteSource bytes) =>
        FormatOf(bytes).Call(() => new ZipArchive(bytes.Seekable(), ZipArchiveMode.Read, leaveOpen: true).Entries);

    /// <summary>Opens the chosen entry, which then owns the archive.</summary>
    public Source Open()
    {
        if (_entries.Length == 0)
        {
            throw new GridException(ErrorId.EmptyFile, $"{_request.Path} is a zip archive with no file in it.");
        }

        var (entry, innerTable) = Choose();
        return Open(entry, innerTable, container: _bytes);
    }

    private static LibraryFormat FormatOf(ByteSource bytes) => new(bytes.Origin.Name, "a zip archive or a workbook");

    /// <summary>True for a folder, and for the metadata files that macOS adds.</summary>
    public static bool IsClutter(string name)
    {
        string[] steps = name.Split('/', '\\');
        string last = steps[^1];
        return last is "" or ".DS_Store" or ['.', '_', ..] || steps.Contains("__MACOSX");
    }

    private static IEnumerable<string> PartsBeside(ZipArchiveEntry entry)
    {
        bool isShapefile = entry.FullName.EndsWith(".shp", StringComparison.OrdinalIgnoreCase);
        return isShapefile ? ShapefileParts.Select(ending => ZipOrigin.StemOf(entry.FullName) + ending) : [];
    }

    /// <summary>The entry, and the rest of -Table for use inside it: "Sheet2" of "book.xlsx/Sheet2".</summary>
    private (ZipArchiveEntry Entry, string? InnerTable) Choose()
    {
        string[] names = Array.ConvertAll(_entries, entry => entry.FullName);
        if (_request.Options.Table is { } wanted)
        {
            int outer = Array.FindIndex(names, name =>
                wanted.StartsWith(name + "/", StringComparison.OrdinalIgnoreCase)
            );
            if (outer >= 0)
            {
                return (_entries[outer], wanted[(names[outer].Length + 1)..]);
            }

            if (names is [var only] && !Text.SameName(only, wanted))
            {
                return (_entries[0], wanted);
            }
        }

        return (_entries[TableChoice.Choose(_request, names, HasKeys)], null);
    }

    private bool HasKeys(int index)
    {
        _request.Reporter.Cancellation.ThrowIfCancellationRequested();
        try
        {
            using var source = Open(_entries[index], table: null, container: null);
            return _request.FindKeys(source.Columns).Length > 0;
        }
        catch (GridException error)
        {
            // An unreadable entry may be the table that the user wants, so it must not be skipped silently.
            return error.Id
                is ErrorId.DamagedFile
                    or ErrorId.DamagedGzip
                    or ErrorId.UnsupportedFormat
                    or ErrorId.ProjectedCoordinates
                    or ErrorId.AmbiguousTable
                    or ErrorId.LimitExceeded;
        }
    }

    private Source Open(ZipArchiveEntry entry, string? table, ByteSource? container)
    {
        var origin = new ZipOrigin(_bytes.Origin, entry, _format);
        var request = _request with { Path = origin.Name, Options = _request.Options with { Table = table } };
        return SourceFormats.Open(request, new ByteSource(origin) { Container = container });
    }
}
