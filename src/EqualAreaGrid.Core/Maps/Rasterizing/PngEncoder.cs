using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>A minimal PNG encoder: RGB images, and indexed images in which the empty shade is transparent.</summary>
internal static class PngEncoder
{
    private const byte TrueColor = 2;
    private const byte IndexedColor = 3;
    private const uint AdlerModulus = 65521;

    /// <summary>The most bytes that Adler-32 can sum before its 32-bit totals may overflow: zlib's NMAX.</summary>
    private const int AdlerBlockLength = 5552;

    private static readonly byte[] Signature = [0x89, .. Encoding.ASCII.GetBytes("PNG\r\n\x1A\n")];
    private static readonly byte[] ZlibHeader = [0x78, 0x9C];
    private static readonly byte[] EmptyBlock = [0x03, 0x00];

    /// <param name="width">The width in pixels.</param>
    /// <param name="height">The height in pixels.</param>
    /// <param name="scanlines">The scanlines, each starting with its filter byte.</param>
    /// <param name="compressFast">True for a noisy image, where slower compression gains little.</param>
    public static byte[] EncodeRgb(int width, int height, byte[] scanlines, bool compressFast)
    {
        byte[] compressed = CompressZlib(scanlines, compressFast ? CompressionLevel.Fastest : CompressionLevel.Optimal);
        return AssembleFile(("IHDR", CreateHeader(width, height, TrueColor)), ("IDAT", compressed));
    }

    public static byte[] EncodeIndexed(CellRaster raster, Palette palette)
    {
        var colors = Enumerable.Range(0, Palette.RampEnd + 1).Select(shade => palette[shade]);
        byte[] channels = [.. colors.SelectMany(color => BigEndian((uint)color.Value).Skip(1))];

        // Each scanline starts with its filter byte, 0 for none.
        int rowLength = 1 + raster.Width;
        byte[] scanlines = new byte[rowLength * raster.Height];
        for (int row = 0; row < raster.Height; row++)
        {
            Array.Copy(raster.Shades, row * raster.Width, scanlines, row * rowLength + 1, raster.Width);
        }

        // Shade 0 is transparent. Entries that the tRNS chunk omits are opaque.
        byte[] opacities = [0];
        byte[] header = CreateHeader(raster.Width, raster.Height, IndexedColor);
        return AssembleFile(
            ("IHDR", header),
            ("PLTE", channels),
            ("tRNS", opacities),
            ("IDAT", CompressZlib(scanlines))
        );
    }

    /// <summary>Compresses to the zlib format (RFC 1950), which .NET Standard has no stream for.</summary>
    public static byte[] CompressZlib(byte[] data, CompressionLevel level = CompressionLevel.Optimal)
    {
        var checksum = Task.Run(() => Adler32(data));
        using var compressed = new MemoryStream();
        Append(compressed, ZlibHeader);
        using (var deflater = new DeflateStream(compressed, level, leaveOpen: true))
        {
            Append(deflater, data);
        }

        // For no data, DeflateStream may write nothing, but the format requires one empty block.
        if (compressed.Length == ZlibHeader.Length)
        {
            Append(compressed, EmptyBlock);
        }

        Append(compressed, BigEndian(checksum.Result));
        return compressed.ToArray();
    }

    private static byte[] CreateHeader(int width, int height, byte colorType)
    {
        const byte BitsPerSample = 8;
        const byte Deflated = 0;
        const byte StandardFilters = 0;
        const byte NotInterlaced = 0;
        byte[] size = [.. BigEndian((uint)width), .. BigEndian((uint)height)];
        return [.. size, BitsPerSample, colorType, Deflated, StandardFilters, NotInterlaced];
    }

    private static byte[] AssembleFile(params (string Type, byte[] Data)[] chunks)
    {
        using var file = new MemoryStream(chunks.Sum(chunk => chunk.Data.Length) + 100);
        Append(file, Signature);
        foreach (var (type, data) in chunks.Append(("IEND", [])))
        {
            byte[] name = Encoding.ASCII.GetBytes(type);
            Append(file, BigEndian((uint)data.Length));
            Append(file, name);
            Append(file, data);
            uint checksumOfName = Crc32.Extend(0, name, 0, name.Length);
            Append(file, BigEndian(Crc32.Extend(checksumOfName, data, 0, data.Length)));
        }

        return file.ToArray();
    }

    private static void Append(Stream stream, byte[] bytes) => stream.Write(bytes, 0, bytes.Length);

    [MethodImpl(Hot.Loop)]
    private static uint Adler32(byte[] data)
    {
        uint low = 1;
        uint high = 0;
        for (int start = 0; start < data.Length; start += AdlerBlockLength)
        {
            int end = Math.Min(data.Length, start + AdlerBlockLength);
            for (int i = start; i < end; i++)
            {
                low += data[i];
                high += low;
            }

            low %= AdlerModulus;
            high %= AdlerModulus;
        }

        return (high << 16) | low;
    }

    private static byte[] BigEndian(uint value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
