using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>Lists the entries of a zip archive that may be tables, and opens the right one.</summary>
internal sealed class ZipTables
{
    private static readonly string[] SidecarExtensions = ".shx .dbf .prj .cpg .sbn .sbx .qix .qmd .shp.xml".Split(' ');

    private readonly SourceRequest _request;
    private readonly ByteSource _bytes;
    private readonly FormatErrors _errors;
    private readonly ZipArchiveEntry[] _entries;

    /// <summary>The entries that may be tables but could not be read, by index.</summary>
    private readonly SortedDictionary<int, GridException> _unreadable = [];

    public ZipTables(SourceRequest request, ByteSource bytes)
    {
        _request = request;
        _bytes = bytes;
        _errors = ErrorsFor(bytes);

        var all = ReadEntries(bytes);
        var sidecars = new HashSet<string>(all.SelectMany(SidecarNamesOf), StringComparer.OrdinalIgnoreCase);
        _entries = [.. all.Where(entry => !IsFolderOrMetadata(entry.FullName) && !sidecars.Contains(entry.FullName))];
    }

    /// <summary>True if the bytes start with a local file header, or with the end record of an empty archive.</summary>
    public static bool IsZip(ByteSource bytes) => bytes.Head is [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..];

    /// <summary>Lists all the entries. They can be read for as long as the bytes are open.</summary>
    public static IReadOnlyList<ZipArchiveEntry> ReadEntries(ByteSource bytes) =>
        ErrorsFor(bytes).Call(() => new ZipArchive(bytes.AsSeekable(), ZipArchiveMode.Read, leaveOpen: true).Entries);

    /// <summary>Opens the chosen entry, which then owns the archive.</summary>
    public Source Open()
    {
        if (_entries.Length == 0)
        {
            throw new GridException(ErrorId.EmptyFile, $"{_request.Path} is a zip archive with no file in it.");
        }

        var (entry, innerTable) = ChooseEntry();
        return Open(entry, innerTable, container: _bytes);
    }

    private static FormatErrors ErrorsFor(ByteSource bytes) => new(bytes.Origin.Name, "a zip archive or a workbook");

    /// <summary>True for a folder, and for the metadata files that macOS adds.</summary>
    public static bool IsFolderOrMetadata(string name)
    {
        string[] segments = name.Split('/', '\\');
        string last = segments[^1];
        return last is "" or ".DS_Store" or ['.', '_', ..] || segments.Contains("__MACOSX");
    }

    private static IEnumerable<string> SidecarNamesOf(ZipArchiveEntry entry)
    {
        bool isShapefile = entry.FullName.EndsWith(".shp", StringComparison.OrdinalIgnoreCase);
        return isShapefile
            ? SidecarExtensions.Select(extension => ZipOrigin.RemoveExtension(entry.FullName) + extension)
            : [];
    }

    /// <summary>The entry, and the rest of -Table for use inside it: "Sheet2" of "book.xlsx/Sheet2".</summary>
    private (ZipArchiveEntry Entry, string? InnerTable) ChooseEntry()
    {
        string[] names = Array.ConvertAll(_entries, entry => entry.FullName);
        if (_request.Options.Table is { } requested)
        {
            int outer = Array.FindIndex(names, name =>
                requested.StartsWith(name + "/", StringComparison.OrdinalIgnoreCase)
            );
            if (outer >= 0)
            {
                return (_entries[outer], requested[(names[outer].Length + 1)..]);
            }

            if (names is [var only] && !Text.SameName(only, requested))
            {
                return (_entries[0], requested);
            }
        }

        int chosen = TableChoice.Choose(_request, names, HasKeys);
        _unreadable.Remove(chosen);
        WarnOfUnreadableEntries();
        return (_entries[chosen], null);
    }

    private void WarnOfUnreadableEntries()
    {
        if (_unreadable.Count == 0)
        {
            return;
        }

        string names = Text.List([.. _unreadable.Keys.Select(index => _entries[index].FullName)]);
        _request.Reporter.Warn(
            DoubtId.PartialInput,
            $"{_request.Path}: {names} could not be read, and so was left out. Choose an entry with -Table. "
                + _unreadable.Values.First().Message
        );
    }

    private bool HasKeys(int index)
    {
        _request.Reporter.Cancellation.ThrowIfCancellationRequested();
        try
        {
            using var source = Open(_entries[index], table: null, container: null);
            return _request.FindKeys(source.Columns).Length > 0;
        }
        catch (GridException error) when (IsLikelyATable(error))
        {
            // It may be the table that the user wants, so it takes part in the choice.
            return true;
        }
        catch (GridException error)
        {
            if (MayBeATable(_entries[index], error))
            {
                _unreadable[index] = error;
            }

            return false;
        }
    }

    private static bool IsLikelyATable(GridException error) =>
        error.Id
            is ErrorId.DamagedFile
                or ErrorId.DamagedGzip
                or ErrorId.UnsupportedFormat
                or ErrorId.ProjectedCoordinates
                or ErrorId.AmbiguousTable
                or ErrorId.LimitExceeded;

    private bool MayBeATable(ZipArchiveEntry entry, GridException error)
    {
        if (error.Id != ErrorId.NotATable)
        {
            return error.Id is not (ErrorId.EmptyFile or ErrorId.ColumnNotFound);
        }

        using var bytes = new ByteSource(new ZipOrigin(_bytes.Origin, entry, _errors));
        return UnsupportedFormats.IsPacked(bytes.Head);
    }

    private Source Open(ZipArchiveEntry entry, string? table, ByteSource? container)
    {
        var origin = new ZipOrigin(_bytes.Origin, entry, _errors);
        var request = _request with { Path = origin.Name, Options = _request.Options with { Table = table } };
        return SourceFormats.Open(request, new ByteSource(origin) { Container = container });
    }
}
