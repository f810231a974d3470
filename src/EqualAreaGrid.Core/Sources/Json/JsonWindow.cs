using System.Runtime.CompilerServices;
using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>A buffer that slides forward over a JSON file, converts it to UTF-8, and counts its lines.</summary>
internal sealed class JsonWindow : IDisposable
{
    public const int MaxRecordSize = 1 << 26;

    /// <summary>
    /// The character before each record of a JSON text sequence (RFC 7464, and RFC 8142 for GeoJSON).
    /// </summary>
    public const char RecordSeparator = '\x1E';

    private const int BlockSize = 1 << 16;
    private const int MaxBytesPerBlock = 3 * (BlockSize + 1);

    private readonly SourceRequest _request;
    private readonly int _codePage;
    private readonly int _bomLength;
    private readonly char[] _characters = new char[BlockSize];
    private readonly Encoder _encoder = new UTF8Encoding().GetEncoder();

    /// <summary>Null if the file is UTF-8 already.</summary>
    private StreamReader? _decodingReader;
    private byte[] _bytes = [];
    private bool _ended;

    public JsonWindow(SourceRequest request, RewindableStream file, byte[] head, bool hasRecordSeparators)
    {
        _request = request;
        _codePage = DocumentEncoding.DetectCodePage(head, request.Options.Encoding);
        _bomLength = DocumentEncoding.BomLength(head);
        File = file;
        HasRecordSeparators = hasRecordSeparators;
        Reset();
    }

    public RewindableStream File { get; }

    /// <summary>True for a text sequence. The buffer then has a space for each separator.</summary>
    public bool HasRecordSeparators { get; }

    public string Path => _request.Path;

    public byte[] Bytes => _bytes;

    /// <summary>The index in <see cref="Bytes"/> of the next unread byte.</summary>
    public int Start { get; private set; }

    /// <summary>The number of unread bytes in the buffer.</summary>
    public int Count { get; private set; }

    /// <summary>The offset of the next unread byte in the whole UTF-8 text, not counting a byte-order mark.</summary>
    public long Offset { get; private set; }

    public long Line { get; private set; }

    public static int CountLineBreaks(byte[] bytes, int start, int count) =>
#if NET
        bytes.AsSpan(start, count).Count((byte)'\n');
#else
        CountOneByOne(bytes, start, count);
#endif

    /// <summary>Reads until at least this many unread bytes are buffered. False if the file ends first.</summary>
    public bool TryBuffer(int count)
    {
        if (Count < count && !_ended)
        {
            MakeRoom(count + MaxBytesPerBlock);
        }

        while (Count < count && !_ended)
        {
            int read = _decodingReader is null
                ? ReadBytes(Math.Max(BlockSize, count - Count))
                : ReadText(_decodingReader);
            if (HasRecordSeparators)
            {
                BlankRecordSeparators(Count, Count + read);
            }

            Count += read;
        }

        return Count >= count;
    }

    public void Advance(int count)
    {
        Line += CountLineBreaks(_bytes, Start, count);
        Start += count;
        Count -= count;
        Offset += count;
    }

    public void MoveTo(long offset)
    {
        if (offset < Offset)
        {
            File.Rewind();
            Reset();
        }

        while (Offset < offset && TryBuffer(1))
        {
            Advance((int)Math.Min(Count, offset - Offset));
        }
    }

    /// <summary>Skips white space, and returns the next byte without consuming it; −1 at the end of the file.</summary>
    [MethodImpl(Hot.Loop)]
    public int PeekNonSpace()
    {
        while (TryBuffer(1))
        {
            if ((char)_bytes[Start] is not (' ' or '\t' or '\r' or '\n'))
            {
                return _bytes[Start];
            }

            Advance(1);
        }

        return -1;
    }

    /// <summary>Creates the error for invalid JSON at the current position.</summary>
    public GridException Damaged()
    {
        TryBuffer(BlockSize);
        return Damaged(Line, JsonSyntax.Excerpt(_bytes, Start, Start + Count));
    }

    /// <summary>Creates the error that quotes invalid text. Empty text means that the JSON ends too soon.</summary>
    public GridException Damaged(long line, string text)
    {
        string error = text.Length == 0 ? "ends too soon" : $"is not valid at {Text.Quoted(text)}";
        return new GridException(ErrorId.DamagedFile, $"{Path}, line {line}: the JSON {error}.");
    }

    public GridException TooLong(long line) =>
        new(ErrorId.LimitExceeded, $"{Path}, line {line}: a record is longer than {MaxRecordSize >> 20} MB.");

    public void Dispose()
    {
        _decodingReader?.Dispose();
        File.Dispose();
    }

#if !NET
    private static int CountOneByOne(byte[] bytes, int start, int count)
    {
        int breaks = 0;
        for (int i = start; i < start + count; i++)
        {
            breaks += bytes[i] == '\n' ? 1 : 0;
        }

        return breaks;
    }
#endif

    private void Reset()
    {
        Start = 0;
        Count = 0;
        Offset = 0;
        Line = 1;
        _ended = false;
        _encoder.Reset();
        _ = File.Read(new byte[_bomLength], 0, _bomLength);
        if (_codePage != CodePages.Utf8)
        {
            _decodingReader = DocumentEncoding.CreateReader(
                File,
                DocumentEncoding.EncodingOf(_codePage, new Windows1252Fallback())
            );
        }
    }

    private void MakeRoom(int size)
    {
        byte[] target = _bytes.Length < size ? new byte[size] : _bytes;
        Buffer.BlockCopy(_bytes, Start, target, 0, Count);
        _bytes = target;
        Start = 0;
    }

    [MethodImpl(Hot.Loop)]
    private void BlankRecordSeparators(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            _bytes[i] = _bytes[i] == RecordSeparator ? (byte)' ' : _bytes[i];
        }
    }

    private int ReadBytes(int count)
    {
        int read = File.Read(_bytes, Count, count);
        _ended = read < count;
        return read;
    }

    private int ReadText(StreamReader text)
    {
        try
        {
            int read = text.Read(_characters, 0, BlockSize);
            _ended = read == 0;
            return _encoder.GetBytes(_characters, 0, read, _bytes, Count, flush: _ended);
        }
        catch (DecoderFallbackException error)
        {
            throw DocumentEncoding.WrongEncoding(Path, error);
        }
    }
}
