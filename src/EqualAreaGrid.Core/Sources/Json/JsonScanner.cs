using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The byte range of a field's value in a chunk. A string's range includes its quotes.</summary>
internal readonly record struct JsonValue(int Field, JsonKind Kind, int Start, int End);

/// <summary>A row's range in <see cref="JsonScanner.Values"/>. An invalid row has an error and no values.</summary>
internal readonly record struct JsonRow(int First, int End, string? Misfit);

/// <summary>
/// Validates every byte of a chunk, and records where each row's values are. As in <see cref="JsonSyntax"/>, methods
/// return the index after what they read, or the bitwise complement of an error's index.
/// </summary>
internal sealed partial class JsonScanner
{
    private static readonly Encoding Latin1 = Encoding.GetEncoding("iso-8859-1");

    private readonly JsonChunk _chunk;
    private readonly bool _isLines;
    private byte[] _bytes = [];
    private char[] _latin = [];
    private JsonValue[] _values = [];
    private JsonRow[] _rows = [];
    private int _valueCount;
    private long _rowsEver;
    private string? _misfit;

    public JsonScanner(JsonChunk chunk)
    {
        _chunk = chunk;
        _isLines = chunk.Table.Layout == JsonLayout.Lines;
        Encoding = DocumentText.EncodingOf(CodePages.Utf8, Fallback);
        Fields = new JsonFields(chunk.Path, Encoding);
    }

    public JsonChunk Chunk => _chunk;

    public Windows1252Fallback Fallback { get; } = new();

    public Encoding Encoding { get; }

    public JsonFields Fields { get; private set; }

    /// <summary>The chunk with each byte widened to a character, so that ASCII needs no decoding.</summary>
    public char[] Latin => _latin;

    public JsonValue[] Values => _values;

    public JsonRow[] Rows => _rows;

    public int RowCount { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Scan()
    {
        Reset();
        int at = PassBlankLines(0);
        while (at < _chunk.Length)
        {
            int end = _isLines ? ReadLine(at) : ReadItem(at);
            if (end < 0)
            {
                throw _chunk.DamagedAt(~end);
            }

            at = PassBlankLines(end);
        }

        if (_chunk.Fault is { } error)
        {
            throw error;
        }
    }

    private void Reset()
    {
        _bytes = _chunk.Bytes;
        Buffers.Reserve(ref _latin, _chunk.Length + 1);
        Latin1.GetChars(_bytes, 0, _chunk.Length + 1, _latin, 0);
        _valueCount = 0;
        RowCount = 0;

        // If names never repeat, the table would grow without limit.
        if (Fields.MemberCount > 2 * FieldSurvey.MostFields)
        {
            Fields = new JsonFields(_chunk.Path, Encoding);
        }
    }

    /// <summary>Reads one row in any layout but JSON Lines, and the comma before it in an array.</summary>
    [MethodImpl(Hot.Inline)]
    private int ReadItem(int at)
    {
        bool needsComma = _chunk.Table.IsArray && (RowCount > 0 || !_chunk.IsFirst);
        if (needsComma && _bytes[at] != ',')
        {
            return ~at;
        }

        int first = _valueCount;
        int end = ReadRow(needsComma ? PassSpace(at + 1) : at);
        AddRow(first);
        return end;
    }

    /// <summary>Reads one row of JSON Lines. An invalid line is an error in that row alone.</summary>
    [MethodImpl(Hot.Inline)]
    private int ReadLine(int start)
    {
        int first = _valueCount;
        int end = ReadRow(start);
        int at = end < 0 ? ~end : PassSpace(end);
        if (end < 0 || !EndsLine(at))
        {
            at = PassBadLine(at);
        }

        AddRow(first);
        return at;
    }

    private int PassBadLine(int error)
    {
        int end = error;
        while (!EndsLine(end))
        {
            end++;
        }

        string rest = Text.Quoted(JsonSyntax.Excerpt(_bytes, error, end));
        _misfit = end == error ? "its JSON ends too soon." : $"its JSON is not valid at {rest}.";
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private bool EndsLine(int at) => (char)_bytes[at] is '\n' or '\r' || at == _chunk.Length;

    [MethodImpl(Hot.Inline)]
    private int ReadRow(int at)
    {
        _rowsEver++;
        _misfit = _bytes[at] == '{' ? null : "it is not a JSON object.";
        return _misfit is null ? ReadObject(at, Fields.Root, depth: 1) : PassValue(at, depth: 1, out _);
    }

    [MethodImpl(Hot.Inline)]
    private void AddRow(int first)
    {
        _valueCount = _misfit is null ? _valueCount : first;
        Buffers.Reserve(ref _rows, RowCount + 1);
        _rows[RowCount] = new JsonRow(first, _valueCount, _misfit);
        RowCount++;
    }

    [MethodImpl(Hot.Loop)]
    private int ReadObject(int brace, JsonMember owner, int depth)
    {
        RequireDepth(depth);
        byte[] bytes = _bytes;
        int at = PassSpace(brace + 1);
        if (bytes[at] == '}')
        {
            return at + 1;
        }

        int type = -1;
        int coordinates = -1;
        JsonMember? previous = null;
        while (true)
        {
            var member = previous is null ? owner.First : previous.Next;
            if (member is null || !member.IsAt(bytes, at))
            {
                int end = PassName(at);
                if (end < 0)
                {
                    return end;
                }

                member = LookUp(owner, previous, at, end);
            }

            at = PassSpace(at + member.Length);
            if (bytes[at] != ':')
            {
                return ~at;
            }

            at = PassSpace(at + 1);
            if (member.Part != GeometryPart.None)
            {
                type = member.Part == GeometryPart.Type && bytes[at] == '"' ? _valueCount : type;
                coordinates = member.Part == GeometryPart.Coordinates && bytes[at] == '[' ? _valueCount : coordinates;
            }

            at = bytes[at] == '{' ? ReadObject(at, member, depth + 1) : ReadValue(at, member.Field, depth + 1);
            if (at < 0)
            {
                return at;
            }

            at = PassSpace(at);
            if (bytes[at] != ',')
            {
                break;
            }

            at = PassSpace(at + 1);
            previous = member;
        }

        if (type >= 0 && coordinates >= 0)
        {
            ReadGeometry(owner, _values[type], coordinates);
        }

        return bytes[at] == '}' ? at + 1 : ~at;
    }

    /// <summary>Looks up a member that was not the predicted one, and predicts it for next time.</summary>
    [MethodImpl(Hot.Loop)]
    private JsonMember LookUp(JsonMember owner, JsonMember? previous, int start, int end)
    {
        var member = Fields.MemberOf(owner, _bytes, _latin, start, end);
        if (previous is null)
        {
            owner.First = member;
        }
        else
        {
            previous.Next = member;
        }

        return member;
    }

    [MethodImpl(Hot.Inline)]
    private int ReadValue(int start, JsonField field, int depth)
    {
        var kind = JsonKind.Array;
        int end = _bytes[start] == '[' ? PassNested(start, depth) : JsonSyntax.PassScalar(_bytes, start, out kind);
        Add(field, kind, start, end);
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private void Add(JsonField field, JsonKind kind, int start, int end)
    {
        if (field.LastRow == _rowsEver)
        {
            NoteRepeat(field);
        }

        field.LastRow = _rowsEver;
        Buffers.Reserve(ref _values, _valueCount + 1);
        _values[_valueCount] = new JsonValue(field.Id, kind, start, end);
        _valueCount++;
    }

    private void NoteRepeat(JsonField field) => _misfit = $"it has the field {Text.Quoted(field.Name)} twice.";

    [MethodImpl(Hot.Loop)]
    private int PassValue(int at, int depth, out JsonKind kind)
    {
        kind = JsonKind.Array;
        return (char)_bytes[at] is '[' or '{' ? PassNested(at, depth) : JsonSyntax.PassScalar(_bytes, at, out kind);
    }

    /// <summary>Validates and skips an array, or an object within an array.</summary>
    [MethodImpl(Hot.Loop)]
    private int PassNested(int opener, int depth)
    {
        RequireDepth(depth);
        bool isObject = _bytes[opener] == '{';
        char closer = isObject ? '}' : ']';
        int at = PassSpace(opener + 1);
        if (_bytes[at] == closer)
        {
            return at + 1;
        }

        while (true)
        {
            at = isObject ? PassMember(at, depth + 1) : PassValue(at, depth + 1, out _);
            if (at < 0)
            {
                return at;
            }

            at = PassSpace(at);
            if (_bytes[at] != ',')
            {
                return _bytes[at] == closer ? at + 1 : ~at;
            }

            at = PassSpace(at + 1);
        }
    }

    [MethodImpl(Hot.Loop)]
    private int PassMember(int start, int depth)
    {
        int at = PassName(start);
        if (at < 0)
        {
            return at;
        }

        at = PassSpace(at);
        return _bytes[at] == ':' ? PassValue(PassSpace(at + 1), depth, out _) : ~at;
    }

    [MethodImpl(Hot.Inline)]
    private int PassName(int at) => _bytes[at] == '"' ? JsonSyntax.PassString(_bytes, at, out _) : ~at;

    /// <summary>Skips white space. In JSON Lines it stops at a line break, which ends the row.</summary>
    [MethodImpl(Hot.Inline)]
    private int PassSpace(int at)
    {
        byte[] bytes = _bytes;
        while (bytes[at] <= ' ' && IsSpace((char)bytes[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsSpace(char sign) => sign is ' ' or '\t' || (sign is '\n' or '\r' && !_isLines);

    [MethodImpl(Hot.Inline)]
    private int PassBlankLines(int at)
    {
        while ((char)_bytes[at] is '\n' or '\r' or ' ' or '\t')
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private void RequireDepth(int depth)
    {
        if (depth > JsonSyntax.MostDepth)
        {
            throw JsonSyntax.TooDeep(_chunk.Path);
        }
    }
}
