using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>The text of a file. A byte-order mark decides the encoding; then the user; then the bytes.</summary>
internal sealed class TextSource : IDisposable
{
    private const int BlockSize = 1 << 16,
        Utf8 = 65001,
        Utf16 = 1200,
        Utf16BigEndian = 1201,
        Utf32 = 12000,
        Utf32BigEndian = 12001;

    private readonly string _path;
    private readonly ByteSource _bytes;
    private readonly Encoding _encoding;
    private readonly Decoder _decoder;
    private readonly byte[] _block = new byte[BlockSize];
    private readonly char[] _decoded = new char[BlockSize + 8];
    private readonly bool _hasMark;
    private ArraySegment<char> _ready,
        _waiting;
    private int _blockStart,
        _blockEnd;
    private bool _ended;

    public TextSource(string path, ByteSource bytes, Encoding? chosen)
    {
        (_path, _bytes) = (path, bytes);
        _blockEnd = bytes.Fill(_block);
        OtherFormats.Refuse(path, _block);
        (int? marked, _blockStart) = MarkOf(_block, _blockEnd);
        int codePage = marked ?? chosen?.CodePage ?? UnmarkedCodePage(_block, _blockEnd);
        _hasMark = marked is not null;
        _encoding = Encoding.GetEncoding(
            codePage,
            EncoderFallback.ReplacementFallback,
            codePage == Utf8 && chosen is null ? Fallback : DecoderFallback.ExceptionFallback
        );
        _decoder = _encoding.GetDecoder();
    }

    public Windows1252Fallback Fallback { get; } = new();

    public string Description =>
        (_bytes.IsGzip ? "gzip, " : "")
        + (Fallback.Bytes > 0 ? "windows-1252 where it is not utf-8" : _encoding.WebName);

    /// <summary>Whether the program that wrote the file would need a byte-order mark to recognise UTF-8.</summary>
    public bool NeedsMark => _hasMark || Fallback.Bytes > 0 || _encoding.CodePage != Utf8;

    public double Share => _bytes.Share;

    /// <summary>Fills a buffer from one index to another, unless the text ends first. Gives the index that it reached.</summary>
    public int Fill(char[] buffer, int from, int to)
    {
        while (from < to && (_ready.Count > 0 || Refill()))
        {
            int count = Math.Min(_ready.Count, to - from);
            Array.Copy(_ready.Array!, _ready.Offset, buffer, from, count);
            (_ready, from) = (new(_ready.Array!, _ready.Offset + count, _ready.Count - count), from + count);
        }

        return from;
    }

    /// <summary>Puts back text that was read, once, to be read again.</summary>
    public void Unread(char[] text, int from, int to) => (_ready, _waiting) = (new(text, from, to - from), _ready);

    public void Dispose() => _bytes.Dispose();

    private static (int? CodePage, int Length) MarkOf(byte[] bytes, int length) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] when length >= 4 => (Utf32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (Utf32BigEndian, 4),
            [0xFF, 0xFE, ..] => (Utf16, 2),
            [0xFE, 0xFF, ..] => (Utf16BigEndian, 2),
            _ => (null, 0),
        };

    /// <summary>In UTF-16, most of a table's characters have a zero for one of their two bytes, always the same one.</summary>
    private static int UnmarkedCodePage(byte[] bytes, int length)
    {
        int pairs = Math.Min(length, 512) / 2,
            balance = 0;
        for (int i = 0; i < pairs; i++)
        {
            balance += (bytes[2 * i + 1] == 0 ? 1 : 0) - (bytes[2 * i] == 0 ? 1 : 0);
        }

        return 2 * balance > pairs ? Utf16
            : -2 * balance > pairs ? Utf16BigEndian
            : Utf8;
    }

    private bool Refill()
    {
        if (_waiting.Count > 0)
        {
            (_ready, _waiting) = (_waiting, default);
            return true;
        }

        if (_ended)
        {
            return false;
        }

        try
        {
            _ended = _blockEnd < BlockSize;
            _ready = new(
                _decoded,
                0,
                _decoder.GetChars(_block, _blockStart, _blockEnd - _blockStart, _decoded, 0, flush: _ended)
            );
        }
        catch (DecoderFallbackException fault)
        {
            throw new GridException(
                ErrorId.WrongEncoding,
                $"{_path} has bytes that are not {_encoding.WebName}. Name its encoding with -Encoding.",
                fault
            );
        }

        (_blockStart, _blockEnd) = (0, _ended ? 0 : _bytes.Fill(_block));
        return true;
    }
}
