using System.Runtime.CompilerServices;
using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Decodes the strings of one FITS or VOTable file. They should be ASCII, and UTF-8 is read too. Any other is read in
/// the encoding of -Encoding, or else as Windows-1252. Several threads may use it at once.
/// </summary>
internal sealed class BinaryTextDecoder(SourceRequest request)
{
    private const char Replacement = '\uFFFD';

    private volatile bool _hasGuessed;
    private volatile bool _hasBrokenWideText;

    /// <summary>Reads a string up to its first NUL, without trailing spaces.</summary>
    [MethodImpl(Hot.Loop)]
    public string Decode(byte[] bytes, int at, int size)
    {
        int terminator = Array.IndexOf(bytes, (byte)0, at, size);
        int length = terminator < 0 ? size : terminator - at;
        string text = Encoding.UTF8.GetString(bytes, at, length);
        return (text.Contains(Replacement) ? DecodeOther(bytes, at, length) : text).TrimEnd(' ');
    }

    /// <summary>As <see cref="Decode"/>, for characters of two bytes.</summary>
    public string DecodeWide(byte[] bytes, int at, int size)
    {
        string text = Encoding.BigEndianUnicode.GetString(bytes, at, size).Split('\0')[0];
        if (text.Contains(Replacement))
        {
            _hasBrokenWideText = true;
        }

        return text.TrimEnd(' ');
    }

    public void WarnIfGarbled()
    {
        if (_hasGuessed)
        {
            DocumentEncoding.WarnNotUtf8(request);
        }

        if (_hasBrokenWideText)
        {
            request.Reporter.Warn(
                DoubtId.UnstatedEncoding,
                $"{request.Path} has unicodeChar text with broken characters, which were read as U+FFFD. "
                    + "If they matter, fetch the table again as TABLEDATA."
            );
        }
    }

    private string DecodeOther(byte[] bytes, int at, int length)
    {
        var fallback = new Windows1252Fallback();
        string text = DocumentEncoding.EncodingOf(CodePages.Utf8, fallback).GetString(bytes, at, length);
        if (fallback.InvalidByteCount == 0)
        {
            return text;
        }

        if (request.Options.Encoding is not { CodePage: not CodePages.Utf8 } named)
        {
            _hasGuessed = true;
            return text;
        }

        try
        {
            return DocumentEncoding.EncodingOf(named.CodePage, fallback).GetString(bytes, at, length);
        }
        catch (DecoderFallbackException error)
        {
            throw DocumentEncoding.WrongEncoding(request.Path, error);
        }
    }
}
