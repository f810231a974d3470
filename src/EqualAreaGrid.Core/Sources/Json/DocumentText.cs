using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>The encoding of a JSON or XML file. A byte-order mark decides; then the user; then the bytes.</summary>
internal static class DocumentText
{
    public static int MarkLength(byte[] head) => CodePages.MarkOf(head, head.Length)?.Length ?? 0;

    public static int CodePageOf(byte[] head, Encoding? chosen) =>
        CodePages.MarkOf(head, head.Length)?.CodePage ?? chosen?.CodePage ?? CodePages.Guess(head, head.Length);

    /// <summary>The first text, from its first visible character. It is fit only to tell a format by.</summary>
    public static string StartOf(byte[] head, Encoding? chosen)
    {
        int mark = MarkLength(head);
        var encoding = CodePages.EncodingOf(CodePageOf(head, chosen), DecoderFallback.ReplacementFallback);
        return encoding.GetString(head, mark, head.Length - mark).TrimStart();
    }

    /// <summary>Stray bytes in UTF-8 go to a fallback. In any other encoding they throw.</summary>
    public static Encoding EncodingOf(int codePage, Windows1252Fallback fallback)
    {
        var forStrayBytes = codePage == CodePages.Utf8 ? fallback : DecoderFallback.ExceptionFallback;
        return CodePages.EncodingOf(codePage, forStrayBytes);
    }

    /// <summary>The text of bytes that are at their start. They stay open.</summary>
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
