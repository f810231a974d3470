using System.IO.Compression;

namespace EqualAreaGrid.Maps;

/// <summary>Just enough of PNG for a picture of shades, in which the empty shade is transparent.</summary>
internal static class Png
{
    public static byte[] Of(Raster raster)
    {
        // Each row starts with its filter, 0 for none.
        byte[] rows = new byte[(raster.Width + 1) * raster.Height];
        for (int y = 0; y < raster.Height; y++)
        {
            Array.Copy(raster.Shades, y * raster.Width, rows, y * (raster.Width + 1) + 1, raster.Width);
        }

        return
        [
            0x89,
            .. Ascii("PNG\r\n\x1A\n"),
            .. Chunk("IHDR", [.. BigEndian((uint)raster.Width), .. BigEndian((uint)raster.Height), 8, 3, 0, 0, 0]),
            .. Chunk(
                "PLTE",
                [
                    .. Enumerable
                        .Range(0, 256)
                        .SelectMany(shade => BigEndian((uint)raster.Map.Palette[shade].Value).Skip(1)),
                ]
            ),
            .. Chunk("tRNS", [0]),
            .. Chunk("IDAT", Zlib(rows)),
            .. Chunk("IEND", []),
        ];
    }

    /// <summary>RFC 1950, which .NET Standard has no stream for: a header, deflated data and an Adler-32 checksum.</summary>
    public static byte[] Zlib(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var deflater = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            deflater.Write(data, 0, data.Length);
        }

        uint low = 1,
            high = 0;
        foreach (byte b in data)
        {
            low = (low + b) % 65521;
            high = (high + low) % 65521;
        }

        return [0x78, 0x9C, .. packed.ToArray(), .. BigEndian(high << 16 | low)];
    }

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Ascii(type), .. data];
        uint crc = uint.MaxValue;
        foreach (byte b in body)
        {
            crc ^= b;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
            }
        }

        return [.. BigEndian((uint)data.Length), .. body, .. BigEndian(~crc)];
    }

    private static byte[] Ascii(string text) => System.Text.Encoding.ASCII.GetBytes(text);

    private static byte[] BigEndian(uint value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
