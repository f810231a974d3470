using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>Detects which Unicode encoding a file has from its first bytes.</summary>
internal static class CodePages
{
    public const int Utf7 = 65000;
    public const int Utf8 = 65001;

    private const int Utf16 = 1200;
    private const int Utf16BigEndian = 1201;
    private const int Utf32 = 12000;
    private const int Utf32BigEndian = 12001;

    private const int MaxBytesToSniff = 512;

    /// <summary>
    /// Returns the encoding of a code page, including UTF-7, which .NET has made obsolete and no longer looks up. UTF-7
    /// is used only for reading, and only on request.
    /// </summary>
    public static Encoding GetEncoding(int codePage, DecoderFallback fallback)
    {
        if (codePage != Utf7)
        {
            return Encoding.GetEncoding(codePage, EncoderFallback.ReplacementFallback, fallback);
        }

#pragma warning disable SYSLIB0001
        return new UTF7Encoding();
#pragma warning restore SYSLIB0001
    }

    /// <summary>Returns the byte-order mark at the start of the bytes; null if there is none.</summary>
    public static ByteOrderMark? FindByteOrderMark(byte[] bytes, int length) =>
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
    /// Guesses the code page of text without a byte-order mark: UTF-16 if most byte pairs have a zero on the same side,
    /// as ASCII characters do; otherwise UTF-8.
    /// </summary>
    public static int Guess(byte[] bytes, int length)
    {
        int pairs = Math.Min(length, MaxBytesToSniff) / 2;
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

    /// <summary>The encoding that a byte-order mark stands for, and the mark's length in bytes.</summary>
    public sealed record ByteOrderMark(int CodePage, int Length);
}
