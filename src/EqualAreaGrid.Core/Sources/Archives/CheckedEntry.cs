using System.IO.Compression;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Decompresses a zip entry and verifies its length and CRC-32, which .NET does not do.</summary>
internal sealed class CheckedEntry : ForwardStream
{
    private readonly ZipArchiveEntry _entry;
    private readonly LibraryFormat _format;
    private readonly Stream _content;
    private uint _checksum;
    private long _read;

    public CheckedEntry(ZipArchiveEntry entry, LibraryFormat format)
    {
#if NET
        if (entry.IsEncrypted)
        {
            throw format.Unsupported("with a password. Unpack it first.");
        }
#endif
        _entry = entry;
        _format = format;
        _content = format.Call(entry.Open);
    }

    public double Share => (double)_read / Math.Max(1, _entry.Length);

#if NET
    private uint? StatedChecksum => _entry.Crc32;
#else
    /// <summary>.NET Framework keeps the checksum in a private field. Null if that field is missing.</summary>
    private uint? StatedChecksum =>
        typeof(ZipArchiveEntry)
            .GetField("_crc32", System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance)
            ?.GetValue(_entry) as uint?;
#endif

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = _format.Call(() => _content.Read(buffer, offset, count));
        _checksum = Crc32.Extend(_checksum, buffer, offset, read);
        _read += read;

        bool hasEnded = read == 0 && count > 0;
        if (_read > _entry.Length || (hasEnded && !IsWhole()))
        {
            throw _format.Damaged($"{Text.Quoted(_entry.FullName)} fails its checksum.");
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }

    private bool IsWhole() => _read == _entry.Length && _checksum == (StatedChecksum ?? _checksum);
}
