using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>Tells the Unicode encodings apart by a file's first bytes.</summary>
internal static class CodePages
{
    public const int Utf7 = 65000;
    public const int Utf8 = 65001;

    private const int Utf16 = 1200;
    private const int Utf16BigEndian = 1201;
    private const int Utf32 = 12000;
    private const int Utf32BigEndian = 12001;

    private const int BytesLookedAt = 512;

    /// <summary>
    /// .NET frowns on UTF-7, and no longer looks it up. It is only read here, and only when asked for.
    /// </summary>
    public static Encoding EncodingOf(int codePage, DecoderFallback fallback)
    {
        if (codePage != Utf7)
        {
            return Encoding.GetEncoding(codePage, EncoderFallback.ReplacementFallback, fallback);
        }

#pragma warning disable SYSLIB0001
        return new UTF7Encoding();
#pragma warning restore SYSLIB0001
    }

    /// <summary>The byte-order mark with which the bytes start, if any.</summary>
    public static ByteOrderMark? MarkOf(byte[] bytes, int length) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new ByteOrderMark(Utf8, Length: 3),
            [0xFF, 0xFE, 0, 0, ..] when length >= 4 => new ByteOrderMark(Utf32, Length: 4),
            [0, 0, 0xFE, 0xFF, ..] => new ByteOrderMark(Utf32BigEndian, Length: 4),
            [0xFF, 0xFE, ..] => new ByteOrderMark(Utf16, Length: 2),
            [0xFE, 0xFF, ..] => new ByteOrderMark(Utf16BigEndian, Length: 2),
            _ => null,
        };

    /// <summary>
    /// In UTF-16, most of a table's characters have a zero for one of their two bytes, always the same one.
    /// </summary>
    public static int Guess(byte[] bytes, int length)
    {
        int pairs = Math.Min(length, BytesLookedAt) / 2;
        int zerosFirst = 0;
        int zerosSecond = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            zerosFirst += bytes[2 * pair] == 0 ? 1 : 0;
            zerosSecond += bytes[2 * pair + 1] == 0 ? 1 : 0;
        }

        if (zerosSecond - zerosFirst > pairs / 2)
        {
            return Utf16;
        }

        if (zerosFirst - zerosSecond > pairs / 2)
        {
            return Utf16BigEndian;
        }

        return Utf8;
    }

    /// <summary>The encoding that a mark stands for, and how many bytes it takes.</summary>
    public sealed record ByteOrderMark(int CodePage, int Length);
}
