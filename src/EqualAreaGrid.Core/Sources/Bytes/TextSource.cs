using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Decodes a <see cref="ByteSource"/> as text. A byte-order mark decides the encoding; failing that, -Encoding; failing
/// that, a guess from the first bytes.
/// </summary>
internal sealed class TextSource : IDisposable
{
    /// <summary>An offset beyond the end of any file, which can still be added to without overflow.</summary>
    public const long Unlimited = long.MaxValue / 2;

    private const int BlockSize = 1 << 16;

    private readonly string _path;
    private readonly ByteSource _bytes;
    private readonly Encoding _encoding;
    private readonly Decoder _decoder;
    private readonly byte[] _block = new byte[BlockSize];
    private readonly char[] _decoded = new char[2 * (BlockSize + 8)];
    private readonly bool _hasByteOrderMark;
    private readonly bool _escapesBytes;

    /// <summary>The text to return next.</summary>
    private ArraySegment<char> _ready;

    /// <summary>Decoded text to return after the text that <see cref="Unread"/> put back.</summary>
    private ArraySegment<char> _deferred;

    // The bytes of the block that are still to be decoded.
    private int _blockStart;
    private int _blockEnd;
    private bool _ended;

    /// <summary>How many more characters may be returned.</summary>
    private long _remaining = Unlimited;

    /// <param name="path">The file, for messages.</param>
    /// <param name="bytes">The file's bytes, which this object then owns.</param>
    /// <param name="userEncoding">The user's encoding, if any.</param>
    /// <param name="escapesBytes">
    /// True to return bytes that are not UTF-8 as <see cref="SurrogateEscapes"/>, and not as Windows-1252.
    /// </param>
    public TextSource(string path, ByteSource bytes, Encoding? userEncoding, bool escapesBytes = false)
    {
        Fallback = new Windows1252Fallback(escapesBytes);
        _escapesBytes = escapesBytes;
        _path = path;
        _bytes = bytes;
        _blockEnd = bytes.Fill(_block);
        UnsupportedFormats.ThrowIfMatched(path, _block);

        var byteOrderMark = CodePages.FindByteOrderMark(_block, _blockEnd);
        _hasByteOrderMark = byteOrderMark is not null;
        _blockStart = byteOrderMark?.Length ?? 0;

        int codePage = byteOrderMark?.CodePage ?? userEncoding?.CodePage ?? CodePages.Guess(_block, _blockEnd);
        bool mayBeWindows1252 = codePage == CodePages.Utf8 && userEncoding is null;
        var fallback = mayBeWindows1252 ? Fallback : DecoderFallback.ExceptionFallback;
        _encoding = CodePages.GetEncoding(codePage, fallback);
        _decoder = _encoding.GetDecoder();
    }

    public Windows1252Fallback Fallback { get; }

    public string Description
    {
        get
        {
            string encoding = Fallback.InvalidByteCount > 0 ? "windows-1252 where it is not utf-8" : _encoding.WebName;
            return _bytes.IsGzip ? $"gzip, {encoding}" : encoding;
        }
    }

    /// <summary>
    /// True if a UTF-8 copy should start with a byte-order mark, so that the program that wrote the file recognises it:
    /// the file had one, or is not UTF-8.
    /// </summary>
    public bool NeedsByteOrderMark => _hasByteOrderMark || _encoding.CodePage != CodePages.Utf8;

    public double FractionRead => _bytes.FractionRead;

    private bool HasMore => _ready.Count > 0 || _deferred.Count > 0 || !_ended;

    /// <summary>Fills a range of a buffer, unless the text ends first. Returns the offset reached.</summary>
    public int Fill(char[] buffer, int from, int to)
    {
        to = from + (int)Math.Min(to - from, _remaining);
        int next = from;
        while (next < to && HasMore)
        {
            if (_ready.Count == 0)
            {
                Refill();
            }

            char[] text = _ready.Array!;
            int count = Math.Min(_ready.Count, to - next);
            Array.Copy(text, _ready.Offset, buffer, next, count);
            _ready = new ArraySegment<char>(text, _ready.Offset + count, _ready.Count - count);
            next += count;
        }

        _remaining -= next - from;
        return next;
    }

    /// <summary>Restricts the text to a range of character offsets. Call it before any reading.</summary>
    public void LimitToRange(long start, long end)
    {
        char[] skipped = new char[BlockSize];
        _remaining = start;
        int filled = skipped.Length;
        while (filled > 0)
        {
            filled = Fill(skipped, 0, skipped.Length);
        }

        _remaining = end - start;
    }

    /// <summary>Puts back text to be read again. It may be called only once.</summary>
    public void Unread(char[] text, int from, int to)
    {
        _remaining += to - from;
        _deferred = _ready;
        _ready = new ArraySegment<char>(text, from, to - from);
    }

    public void Dispose() => _bytes.Dispose();

    private void Refill()
    {
        if (_deferred.Count > 0)
        {
            _ready = _deferred;
            _deferred = default;
            return;
        }

        _ended = _blockEnd < BlockSize;
        _ready = new ArraySegment<char>(_decoded, 0, DecodeBlock());
        _blockStart = 0;
        _blockEnd = _ended ? 0 : _bytes.Fill(_block);
    }

    /// <summary>Returns the number of characters decoded.</summary>
    private int DecodeBlock()
    {
        try
        {
            long invalidBefore = Fallback.InvalidByteCount;
            int length = _decoder.GetChars(_block, _blockStart, _blockEnd - _blockStart, _decoded, 0, flush: _ended);
            return _escapesBytes && Fallback.InvalidByteCount > invalidBefore
                ? SurrogateEscapes.RemovePairPrefixes(_decoded, length)
                : length;
        }
        catch (DecoderFallbackException error)
        {
            throw new GridException(
                ErrorId.WrongEncoding,
                $"{_path} has bytes that are not {_encoding.WebName}. Name its encoding with -Encoding.",
                error
            );
        }
    }
}
