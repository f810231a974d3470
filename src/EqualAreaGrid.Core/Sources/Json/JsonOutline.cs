using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Scans the first top-level object of a file, and lists the arrays in it without parsing them.</summary>
internal sealed class JsonOutline(JsonWindow window)
{
    private const int MostArrays = 1000;
    private const int LargestRow = 1 << 20;

    private byte[] _scalar = [];

    /// <summary>The arrays that may hold rows, because they start with an object or a null.</summary>
    public List<JsonTable> Arrays { get; } = [];

    public bool HasEmptyArray { get; private set; }

    /// <summary>The name of the object's GeoJSON coordinate system, if it has one.</summary>
    public string? Crs { get; private set; }

    /// <summary>True if another object follows, or if the object is on one line and other lines follow.</summary>
    public bool IsFollowed { get; private set; }

    public bool IsOneLine { get; private set; }

    /// <summary>True if the object is so large that it is unlikely to be a row itself.</summary>
    public bool IsLarge { get; private set; }

    public void Read()
    {
        window.Peek();
        long firstLine = window.Line;
        ReadObject(prefix: "", depth: 1);
        IsOneLine = window.Line == firstLine;
        IsLarge = window.Offset > LargestRow;
        int next = window.Peek();
        IsFollowed = next == '{' || (next >= 0 && IsOneLine && window.Line > firstLine);
        if (next >= 0 && !IsFollowed)
        {
            throw window.Damaged();
        }
    }

    private void ReadObject(string prefix, int depth)
    {
        if (depth > JsonSyntax.MostDepth)
        {
            throw JsonSyntax.TooDeep(window.Path);
        }

        Take('{');
        for (bool isFirst = true; window.Peek() != '}'; isFirst = false)
        {
            if (!isFirst)
            {
                Take(',');
            }

            Require('"');
            string name = prefix + ReadScalar();
            if (name.Length > FieldSurvey.LongestName)
            {
                throw FieldSurvey.NameTooLong(window.Path);
            }

            Take(':');
            ReadValue(name, depth);
        }

        Take('}');
    }

    private void ReadValue(string name, int depth)
    {
        switch (window.Peek())
        {
            case '{':
                ReadObject(name + ".", depth + 1);
                break;
            case '[':
                PassArray(name);
                break;
            default:
                string text = ReadScalar();
                Crs = JsonSurvey.NamesCrs(name) ? text : Crs;
                break;
        }
    }

    private void PassArray(string name)
    {
        Take('[');
        long offset = window.Offset;
        int first = window.Peek();
        HasEmptyArray |= first == ']';
        if (first is '{' or 'n')
        {
            Arrays.Add(new JsonTable(JsonLayout.Wrapped, offset, name));
        }

        if (Arrays.Count > MostArrays)
        {
            throw new GridException(ErrorId.LimitExceeded, $"{window.Path} wraps more than {MostArrays:N0} arrays.");
        }

        var brackets = default(Brackets);
        int closer = -1;
        while (closer < 0 && window.TryHold(1))
        {
            closer = brackets.Follow(window.Bytes, window.Start, window.Start + window.Count);
            window.Advance(closer < 0 ? window.Count : closer - window.Start);
        }

        Take(']');
    }

    /// <summary>Reads a scalar, and returns a string's text or an excerpt of any other value.</summary>
    private string ReadScalar()
    {
        for (int size = 2 * JsonChunk.Padding; size <= JsonWindow.LongestRecord; size *= 2)
        {
            int count = window.TryHold(size) ? size : window.Count;
            Buffers.Reserve(ref _scalar, count + JsonChunk.Padding);
            Buffer.BlockCopy(window.Bytes, window.Start, _scalar, 0, count);
            _scalar[count] = 0;

            int end = JsonSyntax.PassScalar(_scalar, 0, out _);
            int reached = end < 0 ? ~end : end;
            bool mayGoOn = count == size && reached > size - JsonChunk.Padding;
            if (mayGoOn)
            {
                continue;
            }

            window.Advance(reached);
            if (end < 0)
            {
                throw window.Damaged();
            }

            bool isString = _scalar[0] == '"';
            return isString ? JsonSyntax.Decode(_scalar, 0, end, Encoding.UTF8) : JsonSyntax.Excerpt(_scalar, 0, end);
        }

        throw window.TooLong(window.Line);
    }

    private void Require(char sign)
    {
        if (window.Peek() != sign)
        {
            throw window.Damaged();
        }
    }

    private void Take(char sign)
    {
        Require(sign);
        window.Advance(1);
    }
}
