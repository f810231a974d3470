#if NET
using System.Text;
using System.Text.Unicode;

namespace EqualAreaGrid.Sources;

/// <summary>Decodes the text of a .dbf on any thread, and remembers whether some of it may be garbled.</summary>
internal sealed class DbfTextDecoder
{
    private const string Replacement = "\uFFFD";

    private readonly string _path;
    private readonly bool _isAnsi;

    /// <summary>Null if none is stated. Text is then UTF-8, or else Windows-1252, as in a text file.</summary>
    private readonly Encoding? _stated;
    private volatile bool _isDoubtful;

    public DbfTextDecoder(SourceRequest request, ByteSource shp, byte languageDriver)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        int? codePage = request.Options.Encoding?.CodePage
            ?? DbfEncoding.ParseCpg(Sidecars.ReadText(shp, ".cpg"), request.Path)
            ?? DbfEncoding.CodePageOf(languageDriver);
        _stated = codePage is { } page
            ? CodePages.GetEncoding(page, new DecoderReplacementFallback(Replacement))
            : null;
        _path = request.Path;
        _isAnsi = DbfEncoding.IsAnsi(languageDriver);
    }

    public string Description => _stated?.WebName ?? "utf-8, or else windows-1252";

    /// <summary>The doubt about the text that has been decoded so far, if there is one.</summary>
    public Doubt? Doubt
    {
        get
        {
            string problem = _stated is null
                ? "text that is not UTF-8. It was read as Windows-1252, which may have garbled it"
                : $"bytes that are not {_stated.WebName}, which were read as {Replacement}";
            return _isDoubtful
                ? new Doubt(DoubtId.UnstatedEncoding, $"{_path} has {problem}. Name its encoding with -Encoding.")
                : null;
        }
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        if (_stated is null)
        {
            return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeAsWindows1252(bytes);
        }

        string text = _stated.GetString(bytes);
        if (text.Contains(Replacement, StringComparison.Ordinal))
        {
            _isDoubtful = true;
        }

        return text;
    }

    private string DecodeAsWindows1252(ReadOnlySpan<byte> bytes)
    {
        var fallback = new Windows1252Fallback();

        // Counting the characters first, as GetString does, would show the fallback each byte twice.
        char[] text = new char[bytes.Length];
        int length = CodePages.GetEncoding(CodePages.Utf8, fallback).GetChars(bytes, text);

        // Valid sequences beside invalid bytes are UTF-8 that was cut off, or the letters of another code page.
        bool isMixed = length < bytes.Length;
        if (!_isAnsi || isMixed || fallback.SuggestsOtherCodePage)
        {
            _isDoubtful = true;
        }

        return new string(text, 0, length);
    }
}
#endif
