using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Scans the first top-level object of a file, and lists the arrays in it without parsing them.</summary>
internal sealed class JsonRootScanner(JsonWindow window)
{
    private const int MaxArrays = 1000;
    private const int MaxLikelyRowSize = 1 << 20;

    private byte[] _scalar = [];

    /// <summary>The arrays that may hold rows, because they start with an object or a null.</summary>
    public List<JsonTable> Arrays { get; } = [];

    /// <summary>The first arrays that have no items.</summary>
    public List<JsonTable> EmptyArrays { get; } = [];

    public JsonEnvelope Envelope { get; } = new();

    /// <summary>True if another object follows, or if the object is on one line and other lines follow.</summary>
    public bool HasMoreRows { get; private set; }

    /// <summary>True if the object is on one line, and what follows is on another.</summary>
    public bool HasOwnLine { get; private set; }

    /// <summary>True if the object is so large that it is unlikely to be a row itself.</summary>
    public bool IsLarge { get; private set; }

    public void Scan()
    {
        window.PeekNonSpace();
        long firstLine = window.Line;
        ReadObject(prefix: "", depth: 1);
        bool isOneLine = window.Line == firstLine;
        IsLarge = window.Offset > MaxLikelyRowSize;
        int next = window.PeekNonSpace();
        HasOwnLine = isOneLine && window.Line > firstLine;
        HasMoreRows = next == '{' || (next >= 0 && HasOwnLine);
        if (next >= 0 && !HasMoreRows)
        {
            throw window.Damaged();
        }
    }

    private void ReadObject(string prefix, int depth)
    {
        if (depth > JsonSyntax.MaxDepth)
        {
            throw JsonSyntax.TooDeep(window.Path);
        }

        Consume('{');
        for (bool isFirst = true; window.PeekNonSpace() != '}'; isFirst = false)
        {
            if (!isFirst)
            {
                Consume(',');
            }

            Expect('"');
            string name = prefix + ReadScalar();
            if (name.Length > ColumnCollector.MaxNameLength)
            {
                throw ColumnCollector.NameTooLong(window.Path);
            }

            Consume(':');
            ReadValue(name, depth);
        }

        Consume('}');
    }

    private void ReadValue(string name, int depth)
    {
        switch (window.PeekNonSpace())
        {
            case '{':
                ReadObject(name + ".", depth + 1);
                break;
            case '[':
                SkipArray(name);
                Envelope.Add(name, "[…]");
                break;
            default:
                Envelope.Add(name, ReadScalar());
                break;
        }
    }

    private void SkipArray(string name)
    {
        Consume('[');
        var array = new JsonTable(JsonLayout.Wrapped, window.Offset, name);
        int first = window.PeekNonSpace();
        if (first is '{' or 'n')
        {
            Arrays.Add(array);
        }
        else if (first == ']' && EmptyArrays.Count < MaxArrays)
        {
            EmptyArrays.Add(array);
        }

        if (Arrays.Count > MaxArrays)
        {
            throw new GridException(ErrorId.LimitExceeded, $"{window.Path} wraps more than {MaxArrays:N0} arrays.");
        }

        var brackets = default(JsonBracketScanner);
        int closer = -1;
        while (closer < 0 && window.TryBuffer(1))
        {
            closer = brackets.Scan(window.Bytes, window.Start, window.Start + window.Count);
            window.Advance(closer < 0 ? window.Count : closer - window.Start);
        }

        Consume(']');
    }

    /// <summary>Reads a scalar, and returns a string's text or an excerpt of any other value.</summary>
    private string ReadScalar()
    {
        for (int size = 2 * JsonChunk.Padding; size <= JsonWindow.MaxRecordSize; size *= 2)
        {
            int count = window.TryBuffer(size) ? size : window.Count;
            Buffers.Reserve(ref _scalar, count + JsonChunk.Padding);
            Buffer.BlockCopy(window.Bytes, window.Start, _scalar, 0, count);
            _scalar[count] = 0;

            int end = JsonSyntax.SkipScalar(_scalar, 0, out _);
            int reached = end < 0 ? ~end : end;
            bool mayBeTruncated = count == size && reached > size - JsonChunk.Padding;
            if (mayBeTruncated)
            {
                continue;
            }

            window.Advance(reached);
            if (end < 0)
            {
                throw window.Damaged();
            }

            bool isString = _scalar[0] == '"';
            return isString
                ? JsonSyntax.DecodeString(_scalar, 0, end, Encoding.UTF8)
                : JsonSyntax.Excerpt(_scalar, 0, end);
        }

        throw window.TooLong(window.Line);
    }

    private void Expect(char symbol)
    {
        if (window.PeekNonSpace() != symbol)
        {
            throw window.Damaged();
        }
    }

    private void Consume(char symbol)
    {
        Expect(symbol);
        window.Advance(1);
    }
}
