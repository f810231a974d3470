using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>A minimal PNG encoder: RGB images, and indexed images in which the empty shade is transparent.</summary>
internal static class Png
{
    private const byte TrueColor = 2;
    private const byte IndexedColor = 3;
    private const uint AdlerModulus = 65521;

    /// <summary>The most bytes that Adler-32 can sum before its 32-bit totals may overflow: zlib's NMAX.</summary>
    private const int AdlerRun = 5552;

    private static readonly byte[] Signature = [0x89, .. Encoding.ASCII.GetBytes("PNG\r\n\x1A\n")];
    private static readonly byte[] ZlibHeader = [0x78, 0x9C];
    private static readonly byte[] EmptyBlock = [0x03, 0x00];

    /// <param name="width">The width in pixels.</param>
    /// <param name="height">The height in pixels.</param>
    /// <param name="rows">The scanlines, each starting with its filter byte.</param>
    /// <param name="isBusy">True for a noisy image, where slower compression gains little.</param>
    public static byte[] OfColors(int width, int height, byte[] rows, bool isBusy)
    {
        byte[] packed = Zlib(rows, isBusy ? CompressionLevel.Fastest : CompressionLevel.Optimal);
        return FileOf(("IHDR", Header(width, height, TrueColor)), ("IDAT", packed));
    }

    public static byte[] OfShades(Raster raster, Palette palette)
    {
        var colors = Enumerable.Range(0, Palette.Highest + 1).Select(shade => palette[shade]);
        byte[] channels = [.. colors.SelectMany(color => BigEndian((uint)color.Value).Skip(1))];

        // Each scanline starts with its filter byte, 0 for none.
        int rowLength = 1 + raster.Width;
        byte[] rows = new byte[rowLength * raster.Height];
        for (int row = 0; row < raster.Height; row++)
        {
            Array.Copy(raster.Shades, row * raster.Width, rows, row * rowLength + 1, raster.Width);
        }

        // Shade 0 is transparent. Entries that the tRNS chunk omits are opaque.
        byte[] opacities = [0];
        byte[] header = Header(raster.Width, raster.Height, IndexedColor);
        return FileOf(("IHDR", header), ("PLTE", channels), ("tRNS", opacities), ("IDAT", Zlib(rows)));
    }

    /// <summary>Compresses to the zlib format (RFC 1950), which .NET Standard has no stream for.</summary>
    public static byte[] Zlib(byte[] data, CompressionLevel level = CompressionLevel.Optimal)
    {
        var checksum = Task.Run(() => Adler32(data));
        using var packed = new MemoryStream();
        Append(packed, ZlibHeader);
        using (var deflater = new DeflateStream(packed, level, leaveOpen: true))
        {
            Append(deflater, data);
        }

        // For no data, DeflateStream may write nothing, but the format requires one empty block.
        if (packed.Length == ZlibHeader.Length)
        {
            Append(packed, EmptyBlock);
        }

        Append(packed, BigEndian(checksum.Result));
        return packed.ToArray();
    }

    private static byte[] Header(int width, int height, byte kind)
    {
        const byte BitsPerSample = 8;
        const byte Deflated = 0;
        const byte StandardFilters = 0;
        const byte NotInterlaced = 0;
        byte[] size = [.. BigEndian((uint)width), .. BigEndian((uint)height)];
        return [.. size, BitsPerSample, kind, Deflated, StandardFilters, NotInterlaced];
    }

    private static byte[] FileOf(params (string Type, byte[] Data)[] chunks)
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
        for (int start = 0; start < data.Length; start += AdlerRun)
        {
            int end = Math.Min(data.Length, start + AdlerRun);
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
