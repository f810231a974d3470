using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Recognises files that people mistake for tables, such as PDF and HTML, so that the error can say what they are.
/// </summary>
internal static class UnsupportedFormats
{
    private const int MaxBytesToSniff = 16;
    private const int MaxCharsToSniff = 64;

    private const string OtherCompression = "packed, but not with gzip, zip or zstd. Unpack it first";

    private static readonly string[] Bzip2BlockSizes = "1 2 3 4 5 6 7 8 9".Split(' ');

    private static readonly Signature[] Binary =
    [
        // bzip2, whose fourth byte is any block size; then xz, 7-Zip, RAR, LZ4 and Unix compress.
        .. Array.ConvertAll(Bzip2BlockSizes, size => new Signature("BZh" + size + "1AY", OtherCompression)),
        new Signature("\u00FD7zXZ", OtherCompression),
        new Signature("7z\xBC\xAF", OtherCompression),
        new Signature("Rar!\u001A", OtherCompression),
        new Signature("\u0004\"M\u0018", OtherCompression),
        new Signature("\u001F\u009D", OtherCompression),
        new Signature("%PDF-", "a PDF document"),
        new Signature("\u0089PNG", "a picture"),
        new Signature("\u00FF\u00D8\u00FF", "a picture"),
    ];

    private static readonly Signature[] Markup =
    [
        new Signature("<?xml", "XML, but not GPX, KML or VOTable"),
        new Signature("<!doctype", "a web page"),
        new Signature("<html", "a web page"),
    ];

    /// <summary>Throws if a file's first bytes are those of a known binary format.</summary>
    public static void ThrowIfMatched(string path, byte[] bytes) => ThrowIfMatched(path, StartOf(bytes), Binary);

    /// <summary>True if a file's first bytes are those of a compression that is not read.</summary>
    public static bool IsPacked(byte[] bytes) => Match(StartOf(bytes), Binary)?.Description == OtherCompression;

    /// <summary>Throws if a file's first text contains a null character, or starts as XML or HTML.</summary>
    public static void ThrowIfMatched(string path, ReadOnlySpan<char> text)
    {
        if (text.IndexOf('\0') is >= 0 and var offset)
        {
            int line = 1 + text[..offset].ToString().Count(c => c == '\n');
            throw NotATableError(path, Invariant($"a binary file, or text with a null character on line {line}"));
        }

        var start = new StringBuilder();
        for (int i = 0; i < Math.Min(MaxCharsToSniff, text.Length); i++)
        {
            if (!char.IsWhiteSpace(text[i]))
            {
                start.Append(text[i]);
            }
        }

        ThrowIfMatched(path, start.ToString(), Markup);
    }

    private static void ThrowIfMatched(string path, string start, Signature[] formats)
    {
        if (Match(start, formats) is { } format)
        {
            throw NotATableError(path, format.Description);
        }
    }

    private static Signature? Match(string start, Signature[] formats) =>
        Array.Find(formats, format => start.StartsWith(format.Prefix, StringComparison.OrdinalIgnoreCase));

    private static string StartOf(byte[] bytes)
    {
        var start = new StringBuilder();
        for (int i = 0; i < Math.Min(MaxBytesToSniff, bytes.Length); i++)
        {
            start.Append((char)bytes[i]);
        }

        return start.ToString();
    }

    private static GridException NotATableError(string path, string description) =>
        new(ErrorId.NotATable, $"{path} is no text table: it is {description}.");

    /// <summary>How the files of a format start, and what the error calls them.</summary>
    private sealed record Signature(string Prefix, string Description);
}
