using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Decodes each byte that is not valid UTF-8 as Windows-1252. One pass then reads files in either encoding, or in a
/// mixture of both.
/// </summary>
/// <param name="escapesBytes">True to return <see cref="SurrogateEscapes"/>, which can be decoded later.</param>
internal sealed class Windows1252Fallback(bool escapesBytes = false) : DecoderFallback
{
    /// <summary>The characters of bytes 0x80 to 0x9F. Every other byte equals its code point.</summary>
    private const string Chars80To9F = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private const int MinSuspectRunLength = 4;

    // The latest run of bytes that are not UTF-8.
    private int _runLength;
    private int _runEnd;

    public long InvalidByteCount { get; private set; }

    /// <summary>
    /// True if a byte has no character in Windows-1252 either, or if several invalid bytes came in a row. Western words
    /// have only the odd accent, so whole words of invalid bytes suggest another code page.
    /// </summary>
    public bool SuggestsOtherCodePage { get; private set; }

    public override int MaxCharCount => 8;

    public static char ToChar(byte code) => code is >= 0x80 and < 0xA0 ? Chars80To9F[code - 0x80] : (char)code;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private string Decode(byte[] bytes, int index)
    {
        InvalidByteCount += bytes.Length;
        bool continuesRun = index == _runEnd;
        _runLength = continuesRun ? _runLength + bytes.Length : bytes.Length;
        _runEnd = index + bytes.Length;
        SuggestsOtherCodePage |= _runLength >= MinSuspectRunLength || Array.Exists(bytes, IsUnassigned);
        return escapesBytes ? Escape(bytes) : new string(Array.ConvertAll(bytes, ToChar));
    }

    private static bool IsUnassigned(byte code) => char.IsControl(ToChar(code));

    private static string Escape(byte[] bytes)
    {
        char[] text = new char[2 * bytes.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            text[2 * i] = SurrogateEscapes.PairPrefix;
            text[2 * i + 1] = SurrogateEscapes.Escape(bytes[i]);
        }

        return new string(text);
    }

    private sealed class Buffer(Windows1252Fallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = owner.Decode(bytesUnknown, index);
            _next = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (Remaining == 0)
            {
                return '\0';
            }

            return _text[_next++];
        }

        public override bool MovePrevious()
        {
            if (_next == 0)
            {
                return false;
            }

            _next--;
            return true;
        }
    }
}
