using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>The text of a file. A byte-order mark decides the encoding; then the user; then the bytes.</summary>
internal sealed class TextSource : IDisposable
{
    /// <summary>An index beyond any file, with room to add to it.</summary>
    public const long Endless = long.MaxValue / 2;

    private const int BlockSize = 1 << 16;

    private readonly string _path;
    private readonly ByteSource _bytes;
    private readonly Encoding _encoding;
    private readonly Decoder _decoder;
    private readonly byte[] _block = new byte[BlockSize];
    private readonly char[] _decoded = new char[2 * (BlockSize + 8)];
    private readonly bool _hasMark;
    private readonly bool _marksBytes;

    /// <summary>The text to hand out next.</summary>
    private ArraySegment<char> _ready;

    /// <summary>Decoded text that waits its turn behind text that was put back.</summary>
    private ArraySegment<char> _waiting;

    // The bytes of the block that are still to be decoded.
    private int _blockStart;
    private int _blockEnd;
    private bool _ended;

    /// <summary>How many more characters may be handed out.</summary>
    private long _allowed = Endless;

    /// <param name="path">The file, for messages.</param>
    /// <param name="bytes">Its bytes.</param>
    /// <param name="chosen">The user's encoding, if any.</param>
    /// <param name="marksBytes">
    /// Whether bytes that are not UTF-8 come as the marks of <see cref="GuessedBytes"/>.
    /// </param>
    public TextSource(string path, ByteSource bytes, Encoding? chosen, bool marksBytes = false)
    {
        Fallback = new Windows1252Fallback(marksBytes);
        _marksBytes = marksBytes;
        _path = path;
        _bytes = bytes;
        _blockEnd = bytes.Fill(_block);
        OtherFormats.Refuse(path, _block);

        var mark = CodePages.MarkOf(_block, _blockEnd);
        _hasMark = mark is not null;
        _blockStart = mark?.Length ?? 0;

        int codePage = mark?.CodePage ?? chosen?.CodePage ?? CodePages.Guess(_block, _blockEnd);
        bool mayBeWindows1252 = codePage == CodePages.Utf8 && chosen is null;
        var fallback = mayBeWindows1252 ? Fallback : DecoderFallback.ExceptionFallback;
        _encoding = CodePages.EncodingOf(codePage, fallback);
        _decoder = _encoding.GetDecoder();
    }

    public Windows1252Fallback Fallback { get; }

    public string Description
    {
        get
        {
            string encoding = Fallback.Bytes > 0 ? "windows-1252 where it is not utf-8" : _encoding.WebName;
            return _bytes.IsGzip ? $"gzip, {encoding}" : encoding;
        }
    }

    /// <summary>Whether the program that wrote the file would need a byte-order mark to recognise UTF-8.</summary>
    public bool NeedsMark => _hasMark || _encoding.CodePage != CodePages.Utf8;

    public double Share => _bytes.Share;

    private bool HasMore => _ready.Count > 0 || _waiting.Count > 0 || !_ended;

    /// <summary>
    /// Fills a buffer from one index to another, unless the text ends first. Gives the index that it reached.
    /// </summary>
    public int Fill(char[] buffer, int from, int to)
    {
        to = from + (int)Math.Min(to - from, _allowed);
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

        _allowed -= next - from;
        return next;
    }

    /// <summary>Passes over the text before one index, and ends it at another. Nothing may have been read.</summary>
    public void Narrow(long start, long end)
    {
        char[] passed = new char[BlockSize];
        _allowed = start;
        int filled = passed.Length;
        while (filled > 0)
        {
            filled = Fill(passed, 0, passed.Length);
        }

        _allowed = end - start;
    }

    /// <summary>Puts back text that was read, once, to be read again.</summary>
    public void Unread(char[] text, int from, int to)
    {
        _allowed += to - from;
        _waiting = _ready;
        _ready = new ArraySegment<char>(text, from, to - from);
    }

    public void Dispose() => _bytes.Dispose();

    private void Refill()
    {
        if (_waiting.Count > 0)
        {
            _ready = _waiting;
            _waiting = default;
            return;
        }

        _ended = _blockEnd < BlockSize;
        _ready = new ArraySegment<char>(_decoded, 0, DecodeBlock());
        _blockStart = 0;
        _blockEnd = _ended ? 0 : _bytes.Fill(_block);
    }

    /// <summary>Gives the number of characters that the block made.</summary>
    private int DecodeBlock()
    {
        try
        {
            long guessed = Fallback.Bytes;
            int length = _decoder.GetChars(_block, _blockStart, _blockEnd - _blockStart, _decoded, 0, flush: _ended);
            return _marksBytes && Fallback.Bytes > guessed ? GuessedBytes.DropEscorts(_decoded, length) : length;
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
