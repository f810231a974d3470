using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>An entry of a zip archive.</summary>
internal sealed class ZipOrigin(ByteOrigin archive, ZipArchiveEntry entry, LibraryFormat format)
    : ByteOrigin($"{archive.Name}/{Text.Printable(entry.FullName)}", archive.Cancellation)
{
    public override int Depth => archive.Depth + 1;

    public override bool CanReopen => true;

    /// <summary>Does not use the Path class, since an entry's name may contain characters that no path can.</summary>
    public static string StemOf(string name) => name.Contains('.') ? name[..name.LastIndexOf('.')] : name;

    public override Stream Open() => new CheckedEntry(entry, format);

    public override double ShareOf(Stream opened) => ((CheckedEntry)opened).Share;

    public override ByteOrigin? Beside(string extension)
    {
        string name = StemOf(entry.FullName) + extension;
        var found = entry.Archive.Entries.FirstOrDefault(other => Text.SameName(other.FullName, name));
        return found is null ? null : new ZipOrigin(archive, found, format);
    }
}
