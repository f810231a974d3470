using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>Detects the encoding of a JSON or XML file, and decodes its text.</summary>
internal static class DocumentEncoding
{
    public static int BomLength(byte[] head) => CodePages.FindByteOrderMark(head, head.Length)?.Length ?? 0;

    /// <summary>The code page of the byte-order mark; failing that, the user's; failing that, a guess.</summary>
    public static int DetectCodePage(byte[] head, Encoding? userEncoding) =>
        CodePages.FindByteOrderMark(head, head.Length)?.CodePage
        ?? userEncoding?.CodePage
        ?? CodePages.Guess(head, head.Length);

    /// <summary>A file's first text, without leading space. It is lossy: only for recognising a format.</summary>
    public static string DecodeHead(byte[] head, Encoding? userEncoding)
    {
        int bomLength = BomLength(head);
        var encoding = CodePages.GetEncoding(DetectCodePage(head, userEncoding), DecoderFallback.ReplacementFallback);
        return encoding.GetString(head, bomLength, head.Length - bomLength).TrimStart();
    }

    /// <summary>
    /// An encoding that passes invalid bytes to the fallback if it is UTF-8, and otherwise throws on them.
    /// </summary>
    public static Encoding EncodingOf(int codePage, Windows1252Fallback fallback)
    {
        var forInvalidBytes = codePage == CodePages.Utf8 ? fallback : DecoderFallback.ExceptionFallback;
        return CodePages.GetEncoding(codePage, forInvalidBytes);
    }

    /// <summary>Creates a reader for a stream that is past its byte-order mark. It leaves the stream open.</summary>
    public static StreamReader CreateReader(Stream bytes, Encoding encoding) =>
        new(bytes, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16, leaveOpen: true);

    public static GridException WrongEncoding(string path, DecoderFallbackException error) =>
        new(
            ErrorId.WrongEncoding,
            $"{path} has bytes that its encoding lacks. Name the right one with -Encoding.",
            error
        );

    public static void WarnNotUtf8(SourceRequest request) =>
        request.Reporter.Warn(
            DoubtId.UnstatedEncoding,
            $"{request.Path} is not UTF-8, and was read as Windows-1252, which may have garbled its text. "
                + "Name its encoding with -Encoding."
        );
}
