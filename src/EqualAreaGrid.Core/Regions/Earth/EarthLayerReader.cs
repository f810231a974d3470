using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace EqualAreaGrid.Regions;

/// <summary>
/// Reads an embedded layer of the base map, made by build/make_base_map.py. The file is compressed with Deflate. Its
/// numbers are varints of seven bits to a byte, and a list is its length followed by its items. The file is a list of
/// features. A feature is a UTF-8 text of tab-separated labels, and a list of lines. A line is a list of deltas, east
/// then north, in zigzag encoding. The eastward delta has one more bit below that, which says whether the segment is
/// drawn.
/// </summary>
internal sealed class EarthLayerReader
{
    private const float UnitsPerDegree = 500;

    private readonly byte[] _bytes;
    private int _offset;

    private EarthLayerReader(byte[] bytes) => _bytes = bytes;

    public static List<(string[] Labels, EarthLine[] Lines)> Read(string name)
    {
        using var compressed = typeof(EarthLayerReader).Assembly.GetManifestResourceStream(name + ".bin")!;
        using var inflater = new DeflateStream(compressed, CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        inflater.CopyTo(bytes);
        return new EarthLayerReader(bytes.GetBuffer()).ReadFeatures();
    }

    private static int DecodeZigZag(int number) => (number >> 1) ^ -(number & 1);

    private List<(string[] Labels, EarthLine[] Lines)> ReadFeatures()
    {
        List<(string[], EarthLine[])> features = [];
        for (int remaining = ReadVarint(); remaining > 0; remaining--)
        {
            int length = ReadVarint();
            string[] labels = Encoding.UTF8.GetString(_bytes, _offset, length).Split('\t');
            _offset += length;
            var lines = new EarthLine[ReadVarint()];
            for (int i = 0; i < lines.Length; i++)
            {
                lines[i] = ReadLine();
            }

            features.Add((labels, lines));
        }

        return features;
    }

    [MethodImpl(Hot.Loop)]
    private EarthLine ReadLine()
    {
        int count = ReadVarint();
        float[] longitudes = new float[count];
        float[] latitudes = new float[count];
        bool[] isDrawn = new bool[count];
        int east = 0;
        int north = 0;
        var box = new EarthBox(West: double.MaxValue, East: double.MinValue, South: 90, North: -90);
        for (int i = 0; i < count; i++)
        {
            int flagged = ReadVarint();
            east += DecodeZigZag(flagged >> 1);
            north += DecodeZigZag(ReadVarint());
            float x = east / UnitsPerDegree;
            float y = north / UnitsPerDegree;
            longitudes[i] = x;
            latitudes[i] = y;
            isDrawn[i] = (flagged & 1) == 1;
            box = new(Math.Min(box.West, x), Math.Max(box.East, x), Math.Min(box.South, y), Math.Max(box.North, y));
        }

        return new EarthLine(longitudes, latitudes, isDrawn, box);
    }

    [MethodImpl(Hot.Inline)]
    private int ReadVarint()
    {
        int number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte group = _bytes[_offset++];
            number |= (group & 0x7F) << shift;
            if (group < 0x80)
            {
                return number;
            }
        }
    }
}
