using System.IO.Compression;

namespace EqualAreaGrid.Maps;

/// <summary>Just enough of PNG for a picture of shades, in which the empty shade is transparent.</summary>
internal static class Png
{
    private const byte BitsPerPixel = 8;
    private const byte IndexedColor = 3;
    private const uint AdlerModulus = 65521;
    private const uint CrcPolynomial = 0xEDB88320;

    private static readonly byte[] Signature = [0x89, .. Ascii("PNG\r\n\x1A\n")];
    private static readonly byte[] ZlibHeader = [0x78, 0x9C];

    public static byte[] Of(Raster raster)
    {
        byte[] header = Chunk("IHDR", HeaderOf(raster));
        byte[] colors = Chunk("PLTE", ColorsOf(raster.Map.Palette));

        // Opacities by shade. The first shade is the empty one, and those left out are opaque.
        byte[] opacities = Chunk("tRNS", [0]);
        byte[] pixels = Chunk("IDAT", Zlib(RowsOf(raster)));
        byte[] end = Chunk("IEND", []);
        return [.. Signature, .. header, .. colors, .. opacities, .. pixels, .. end];
    }

    /// <summary>RFC 1950, which .NET Standard has no stream for: a header, deflated data and a checksum.</summary>
    public static byte[] Zlib(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var deflater = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            deflater.Write(data, 0, data.Length);
        }

        return [.. ZlibHeader, .. packed.ToArray(), .. BigEndian(Adler32(data))];
    }

    private static byte[] HeaderOf(Raster raster)
    {
        const byte Deflated = 0;
        const byte StandardFilters = 0;
        const byte NotInterlaced = 0;
        byte[] width = BigEndian((uint)raster.Width);
        byte[] height = BigEndian((uint)raster.Height);
        return [.. width, .. height, BitsPerPixel, IndexedColor, Deflated, StandardFilters, NotInterlaced];
    }

    private static byte[] ColorsOf(Palette palette)
    {
        List<byte> channels = [];
        for (int shade = 0; shade <= Palette.Highest; shade++)
        {
            var color = palette[shade];
            channels.Add((byte)color.Red);
            channels.Add((byte)color.Green);
            channels.Add((byte)color.Blue);
        }

        return [.. channels];
    }

    /// <summary>Each row starts with its filter, 0 for none.</summary>
    private static byte[] RowsOf(Raster raster)
    {
        int rowLength = 1 + raster.Width;
        byte[] rows = new byte[rowLength * raster.Height];
        for (int row = 0; row < raster.Height; row++)
        {
            Array.Copy(raster.Shades, row * raster.Width, rows, row * rowLength + 1, raster.Width);
        }

        return rows;
    }

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Ascii(type), .. data];
        return [.. BigEndian((uint)data.Length), .. body, .. BigEndian(Crc32(body))];
    }

    private static uint Adler32(byte[] data)
    {
        uint low = 1;
        uint high = 0;
        foreach (byte value in data)
        {
            low = (low + value) % AdlerModulus;
            high = (high + low) % AdlerModulus;
        }

        return (high << 16) | low;
    }

    private static uint Crc32(byte[] data)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in data)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                uint lowestBit = crc & 1;
                crc = (crc >> 1) ^ (lowestBit * CrcPolynomial);
            }
        }

        return ~crc;
    }

    private static byte[] Ascii(string text) => System.Text.Encoding.ASCII.GetBytes(text);

    private static byte[] BigEndian(uint value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
