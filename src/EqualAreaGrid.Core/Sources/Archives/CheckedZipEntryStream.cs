using System.Globalization;
using System.IO.Compression;
using System.Reflection;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Decompresses a zip entry and verifies its length and CRC-32, which .NET does not do.</summary>
internal sealed class CheckedZipEntryStream : ForwardOnlyStream
{
    private const int Stored = 0;
    private const int Deflated = 8;

    private const BindingFlags AnyMember = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;

    private readonly ZipArchiveEntry _entry;
    private readonly FormatErrors _errors;
    private readonly Stream _content;
    private uint _checksum;
    private long _bytesRead;

    public CheckedZipEntryStream(ZipArchiveEntry entry, FormatErrors errors)
    {
#if NET
        if (entry.IsEncrypted)
        {
            throw errors.Unsupported("with a password. Unpack it first.");
        }
#endif
        _entry = entry;
        _errors = errors;
        _content = errors.Call(OpenEntry);
    }

    public double FractionRead => (double)_bytesRead / Math.Max(1, _entry.Length);

#if NET
    private uint? ExpectedChecksum => _entry.Crc32;
#else
    /// <summary>.NET Framework keeps the checksum in a private field. Null if that field is missing.</summary>
    private uint? ExpectedChecksum => typeof(ZipArchiveEntry).GetField("_crc32", AnyMember)?.GetValue(_entry) as uint?;
#endif

    /// <summary>.NET does not make the method public. If its property is missing, the entry counts as stored.</summary>
    private int CompressionMethod =>
        Convert.ToInt32(
            typeof(ZipArchiveEntry).GetProperty("CompressionMethod", AnyMember)?.GetValue(_entry),
            CultureInfo.InvariantCulture
        );

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = _errors.Call(() => _content.Read(buffer, offset, count));
        _checksum = Crc32.Extend(_checksum, buffer, offset, read);
        _bytesRead += read;

        bool hasEnded = read == 0 && count > 0;
        if (_bytesRead > _entry.Length || (hasEnded && !IsIntact()))
        {
            throw _errors.Damaged($"{Text.Quoted(_entry.FullName)} fails its checksum.");
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>.NET throws the same exception for a method that it lacks as for a damaged entry.</summary>
    private Stream OpenEntry()
    {
        try
        {
            return _entry.Open();
        }
        catch (InvalidDataException) when (CompressionMethod is not (Stored or Deflated))
        {
            throw _errors.Unsupported(
                $"in which {Text.Quoted(_entry.FullName)} is packed by another method than deflate. Unpack it first."
            );
        }
    }

    private bool IsIntact() => _bytesRead == _entry.Length && _checksum == (ExpectedChecksum ?? _checksum);
}
