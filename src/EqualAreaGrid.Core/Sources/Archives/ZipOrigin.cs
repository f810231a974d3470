using System.IO.Compression;

namespace EqualAreaGrid.Sources;

/// <summary>An entry of a zip archive.</summary>
internal sealed class ZipOrigin(ByteOrigin archive, ZipArchiveEntry entry, FormatErrors errors)
    : ByteOrigin($"{archive.Name}/{Text.Printable(entry.FullName)}", archive.Cancellation)
{
    public override int ArchiveDepth => archive.ArchiveDepth + 1;

    public override bool CanReopen => true;

    /// <summary>Does not use the Path class, since an entry's name may contain characters that no path can.</summary>
    public static string RemoveExtension(string name) => name.Contains('.') ? name[..name.LastIndexOf('.')] : name;

    public override Stream Open() => new CheckedZipEntryStream(entry, errors);

    public override double FractionRead(Stream opened) => ((CheckedZipEntryStream)opened).FractionRead;

    public override ByteOrigin? FindSidecar(string extension)
    {
        string name = RemoveExtension(entry.FullName) + extension;
        var found = entry.Archive.Entries.FirstOrDefault(other => Text.SameName(other.FullName, name));
        return found is null ? null : new ZipOrigin(archive, found, errors);
    }
}
