using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>Reads each byte that is not UTF-8 as Windows-1252. That serves both kinds of file, and those that mix them, in one pass.</summary>
internal sealed class Windows1252Fallback : DecoderFallback
{
    /// <summary>Bytes 0x80 to 0x9F; the others are their own code points.</summary>
    private const string Specials = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private int _run,
        _runEnd;

    public long Bytes { get; private set; }

    /// <summary>Western words have an accent here and there. Whole words of such bytes are some other code page.</summary>
    public bool LooksForeign { get; private set; }

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private string Decode(byte[] bytes, int index)
    {
        Bytes += bytes.Length;
        (_run, _runEnd) = ((index == _runEnd ? _run : 0) + bytes.Length, index + bytes.Length);
        LooksForeign |= _run >= 4;
        return new([.. bytes.Select(b => b is >= 0x80 and < 0xA0 ? Specials[b - 0x80] : (char)b)]);
    }

    private sealed class Buffer(Windows1252Fallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (owner.Decode(bytesUnknown, index), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
