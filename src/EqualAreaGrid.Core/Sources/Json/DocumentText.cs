using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>Detects the encoding of a JSON or XML file, and decodes its text.</summary>
internal static class DocumentText
{
    public static int MarkLength(byte[] head) => CodePages.FindByteOrderMark(head, head.Length)?.Length ?? 0;

    /// <summary>The code page of the byte-order mark; failing that, the user's; failing that, a guess.</summary>
    public static int CodePageOf(byte[] head, Encoding? chosen) =>
        CodePages.FindByteOrderMark(head, head.Length)?.CodePage
        ?? chosen?.CodePage
        ?? CodePages.Guess(head, head.Length);

    /// <summary>A file's first text, without leading space. It is lossy: only for recognising a format.</summary>
    public static string StartOf(byte[] head, Encoding? chosen)
    {
        int mark = MarkLength(head);
        var encoding = CodePages.GetEncoding(CodePageOf(head, chosen), DecoderFallback.ReplacementFallback);
        return encoding.GetString(head, mark, head.Length - mark).TrimStart();
    }

    /// <summary>
    /// An encoding that passes invalid bytes to the fallback if it is UTF-8, and otherwise throws on them.
    /// </summary>
    public static Encoding EncodingOf(int codePage, Windows1252Fallback fallback)
    {
        var forStrayBytes = codePage == CodePages.Utf8 ? fallback : DecoderFallback.ExceptionFallback;
        return CodePages.GetEncoding(codePage, forStrayBytes);
    }

    /// <summary>Creates a reader for a stream that is past its byte-order mark. It leaves the stream open.</summary>
    public static StreamReader Read(Stream bytes, Encoding encoding) =>
        new(bytes, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16, leaveOpen: true);

    public static GridException WrongEncoding(string path, DecoderFallbackException error) =>
        new(
            ErrorId.WrongEncoding,
            $"{path} has bytes that its encoding lacks. Name the right one with -Encoding.",
            error
        );

    public static void WarnOfForeignText(SourceRequest request) =>
        request.Reporter.Warn(
            $"{request.Path} is not UTF-8, and was read as Windows-1252, which may have garbled its text. "
                + "Name its encoding with -Encoding."
        );
}
