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

    private static readonly Signature[] Binary =
    [
        new Signature("BZh91AY", OtherCompression),
        new Signature("\u00FD7zXZ", OtherCompression),
        new Signature("7z\xBC\xAF", OtherCompression),
        new Signature("%PDF-", "a PDF document"),
    ];

    private static readonly Signature[] Markup =
    [
        new Signature("<?xml", "XML, but not GPX, KML or VOTable"),
        new Signature("<!doctype", "a web page"),
        new Signature("<html", "a web page"),
    ];

    /// <summary>Throws if a file's first bytes are those of a known binary format.</summary>
    public static void ThrowIfMatched(string path, byte[] bytes)
    {
        var start = new StringBuilder();
        for (int i = 0; i < Math.Min(MaxBytesToSniff, bytes.Length); i++)
        {
            start.Append((char)bytes[i]);
        }

        ThrowIfMatched(path, start.ToString(), Binary);
    }

    /// <summary>Throws if a file's first text contains a null character, or starts as XML or HTML.</summary>
    public static void ThrowIfMatched(string path, ReadOnlySpan<char> text)
    {
        if (text.IndexOf('\0') >= 0)
        {
            throw NotATableError(path, "a binary file");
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
        foreach (var format in formats)
        {
            if (start.StartsWith(format.Prefix, StringComparison.OrdinalIgnoreCase))
            {
                throw NotATableError(path, format.Description);
            }
        }
    }

    private static GridException NotATableError(string path, string description) =>
        new(ErrorId.NotATable, $"{path} is no text table: it is {description}.");

    /// <summary>How the files of a format start, and what the error calls them.</summary>
    private sealed record Signature(string Prefix, string Description);
}
