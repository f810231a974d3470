namespace EqualAreaGrid.Parsing;

/// <summary>A point as OGC's well-known binary, or as PostGIS's extended form of it.</summary>
internal static class WellKnownBinary
{
    /// <summary>A byte for the byte order, four for the type, and two doubles.</summary>
    private const int ShortestPoint = 21;

    private const uint HasSrid = 0x2000_0000;
    private const uint ExtendedFlags = 0xF000_0000;

    /// <summary>The bytes that text stands for, as PostGIS prints a geometry; null if it is other text.</summary>
    public static byte[]? FromHex(ReadOnlySpan<char> text)
    {
        if (text.Length < 2 * ShortestPoint || text.Length % 2 != 0 || text is not ['0', '0' or '1', ..])
        {
            return null;
        }

        byte[] bytes = new byte[text.Length / 2];
        for (int i = 0; i < bytes.Length; i++)
        {
            int high = ValueOf(text[2 * i]);
            int low = ValueOf(text[2 * i + 1]);
            if (high < 0 || low < 0)
            {
                return null;
            }

            bytes[i] = (byte)(16 * high + low);
        }

        return bytes;
    }

    public static ParseError ReadPoint(byte[] bytes, out double x, out double y)
    {
        x = double.NaN;
        y = double.NaN;
        if (bytes.Length < ShortestPoint || bytes[0] > 1)
        {
            return ParseError.NotAPoint;
        }

        // ISO's form adds 1000 to the type for a height, and 2000 for a measure.
        uint type = (uint)Whole(bytes, 1, sizeof(uint));
        bool hasSrid = (type & HasSrid) != 0;
        int start = hasSrid ? 9 : 5;
        if ((type & ~ExtendedFlags) % 1000 != 1 || bytes.Length < start + 2 * sizeof(double))
        {
            return ParseError.NotAPoint;
        }

        if (hasSrid && !PointText.IsInDegrees(Whole(bytes, 5, sizeof(uint))))
        {
            return ParseError.Projected;
        }

        x = BitConverter.Int64BitsToDouble(Whole(bytes, start, sizeof(double)));
        y = BitConverter.Int64BitsToDouble(Whole(bytes, start + sizeof(double), sizeof(double)));
        return ParseError.None;
    }

    private static long Whole(byte[] bytes, int start, int length)
    {
        bool isLittleEndian = bytes[0] == 1;
        long whole = 0;
        for (int i = 0; i < length; i++)
        {
            whole = (whole << 8) | bytes[isLittleEndian ? start + length - 1 - i : start + i];
        }

        return whole;
    }

    private static int ValueOf(char digit) =>
        digit switch
        {
            >= '0' and <= '9' => digit - '0',
            >= 'A' and <= 'F' => digit - 'A' + 10,
            >= 'a' and <= 'f' => digit - 'a' + 10,
            _ => -1,
        };
}
