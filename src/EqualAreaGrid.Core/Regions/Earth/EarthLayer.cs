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
internal sealed class EarthLayer
{
    private const float StepsPerDegree = 500;

    private readonly byte[] _bytes;
    private int _at;

    private EarthLayer(byte[] bytes) => _bytes = bytes;

    public static List<(string[] Labels, EarthLine[] Lines)> Read(string name)
    {
        using var packed = typeof(EarthLayer).Assembly.GetManifestResourceStream(name + ".bin")!;
        using var inflater = new DeflateStream(packed, CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        inflater.CopyTo(bytes);
        return new EarthLayer(bytes.GetBuffer()).ReadFeatures();
    }

    private static int Unfolded(int number) => (number >> 1) ^ -(number & 1);

    private List<(string[] Labels, EarthLine[] Lines)> ReadFeatures()
    {
        List<(string[], EarthLine[])> features = [];
        for (int left = ReadNumber(); left > 0; left--)
        {
            int length = ReadNumber();
            string[] labels = Encoding.UTF8.GetString(_bytes, _at, length).Split('\t');
            _at += length;
            var lines = new EarthLine[ReadNumber()];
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
        int count = ReadNumber();
        float[] longitudes = new float[count];
        float[] latitudes = new float[count];
        bool[] isEdge = new bool[count];
        int east = 0;
        int north = 0;
        var box = new EarthBox(West: double.MaxValue, East: double.MinValue, South: 90, North: -90);
        for (int i = 0; i < count; i++)
        {
            int marked = ReadNumber();
            east += Unfolded(marked >> 1);
            north += Unfolded(ReadNumber());
            float x = east / StepsPerDegree;
            float y = north / StepsPerDegree;
            longitudes[i] = x;
            latitudes[i] = y;
            isEdge[i] = (marked & 1) == 1;
            box = new(Math.Min(box.West, x), Math.Max(box.East, x), Math.Min(box.South, y), Math.Max(box.North, y));
        }

        return new EarthLine(longitudes, latitudes, isEdge, box);
    }

    [MethodImpl(Hot.Inline)]
    private int ReadNumber()
    {
        int number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte group = _bytes[_at++];
            number |= (group & 0x7F) << shift;
            if (group < 0x80)
            {
                return number;
            }
        }
    }
}
