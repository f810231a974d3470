using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The byte range of a field's value in a chunk. A string's range includes its quotes.</summary>
internal readonly record struct JsonValue(int FieldId, JsonKind Kind, int Start, int End);

/// <summary>A row's range in <see cref="JsonScanner.Values"/>. An invalid row has an error and no values.</summary>
internal readonly record struct JsonRow(int First, int End, string? Error);

/// <summary>
/// Validates every byte of a chunk, and records where each row's values are. As in <see cref="JsonSyntax"/>, methods
/// return the index after what they read, or the bitwise complement of an error's index.
/// </summary>
internal sealed partial class JsonScanner
{
    private static readonly Encoding Latin1Encoding = Encoding.GetEncoding("iso-8859-1");

    private readonly JsonChunk _chunk;
    private readonly bool _isLines;
    private byte[] _bytes = [];
    private char[] _latin1 = [];
    private JsonValue[] _values = [];
    private JsonRow[] _rows = [];
    private int _valueCount;
    private long _totalRows;
    private string? _rowError;

    public JsonScanner(JsonChunk chunk)
    {
        _chunk = chunk;
        _isLines = chunk.Table.Layout == JsonLayout.Lines;
        Encoding = DocumentEncoding.EncodingOf(CodePages.Utf8, Fallback);
        Fields = new JsonFieldTable(chunk.Path, Encoding);
    }

    public JsonChunk Chunk => _chunk;

    public Windows1252Fallback Fallback { get; } = new();

    public Encoding Encoding { get; }

    public JsonFieldTable Fields { get; private set; }

    /// <summary>The chunk with each byte widened to a character, so that ASCII needs no decoding.</summary>
    public char[] Latin1 => _latin1;

    public JsonValue[] Values => _values;

    public JsonRow[] Rows => _rows;

    public int RowCount { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Scan()
    {
        Reset();
        int at = SkipBlankLines(0);
        while (at < _chunk.Length)
        {
            int end = _isLines ? ReadLine(at) : ReadItem(at);
            if (end < 0)
            {
                throw _chunk.DamagedAt(~end);
            }

            at = SkipBlankLines(end);
        }

        if (_chunk.TrailingError is { } error)
        {
            throw error;
        }
    }

    private void Reset()
    {
        _bytes = _chunk.Bytes;
        Buffers.Reserve(ref _latin1, _chunk.Length + 1);
        Latin1Encoding.GetChars(_bytes, 0, _chunk.Length + 1, _latin1, 0);
        _valueCount = 0;
        RowCount = 0;

        // If names never repeat, the table would grow without limit.
        if (Fields.MemberCount > 2 * ColumnCollector.MaxFields)
        {
            Fields = new JsonFieldTable(_chunk.Path, Encoding);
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
        int end = ReadRow(needsComma ? SkipSpace(at + 1) : at);
        AddRow(first);
        return end;
    }

    /// <summary>Reads one row of JSON Lines. An invalid line is an error in that row alone.</summary>
    [MethodImpl(Hot.Inline)]
    private int ReadLine(int start)
    {
        int first = _valueCount;
        int end = ReadRow(start);
        int at = end < 0 ? ~end : SkipSpace(end);
        if (end < 0 || !EndsLine(at))
        {
            at = SkipInvalidLine(at);
        }

        AddRow(first);
        return at;
    }

    private int SkipInvalidLine(int errorIndex)
    {
        int end = errorIndex;
        while (!EndsLine(end))
        {
            end++;
        }

        string rest = Text.Quoted(JsonSyntax.Excerpt(_bytes, errorIndex, end));
        _rowError = end == errorIndex ? "its JSON ends too soon." : $"its JSON is not valid at {rest}.";
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private bool EndsLine(int at) => (char)_bytes[at] is '\n' or '\r' || at == _chunk.Length;

    [MethodImpl(Hot.Inline)]
    private int ReadRow(int at)
    {
        _totalRows++;
        _rowError = _bytes[at] == '{' ? null : "it is not a JSON object.";
        return _rowError is null ? ReadObject(at, Fields.Root, depth: 1) : SkipValue(at, depth: 1, out _);
    }

    [MethodImpl(Hot.Inline)]
    private void AddRow(int first)
    {
        _valueCount = _rowError is null ? _valueCount : first;
        Buffers.Reserve(ref _rows, RowCount + 1);
        _rows[RowCount] = new JsonRow(first, _valueCount, _rowError);
        RowCount++;
    }

    [MethodImpl(Hot.Loop)]
    private int ReadObject(int brace, JsonMember parent, int depth)
    {
        CheckDepth(depth);
        byte[] bytes = _bytes;
        int at = SkipSpace(brace + 1);
        if (bytes[at] == '}')
        {
            return at + 1;
        }

        int type = -1;
        int coordinates = -1;
        JsonMember? previous = null;
        while (true)
        {
            var member = previous is null ? parent.FirstMember : previous.NextMember;
            if (member is null || !member.MatchesAt(bytes, at))
            {
                int end = SkipName(at);
                if (end < 0)
                {
                    return end;
                }

                member = LookUpMember(parent, previous, at, end);
            }

            at = SkipSpace(at + member.Length);
            if (bytes[at] != ':')
            {
                return ~at;
            }

            at = SkipSpace(at + 1);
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

            at = SkipSpace(at);
            if (bytes[at] != ',')
            {
                break;
            }

            at = SkipSpace(at + 1);
            previous = member;
        }

        if (type >= 0 && coordinates >= 0)
        {
            ReadGeometry(parent, _values[type], coordinates);
        }

        return bytes[at] == '}' ? at + 1 : ~at;
    }

    /// <summary>Looks up a member that was not the predicted one, and predicts it for next time.</summary>
    [MethodImpl(Hot.Loop)]
    private JsonMember LookUpMember(JsonMember parent, JsonMember? previous, int start, int end)
    {
        var member = Fields.GetOrAddMember(parent, _bytes, _latin1, start, end);
        if (previous is null)
        {
            parent.FirstMember = member;
        }
        else
        {
            previous.NextMember = member;
        }

        return member;
    }

    [MethodImpl(Hot.Inline)]
    private int ReadValue(int start, JsonField field, int depth)
    {
        var kind = JsonKind.Array;
        int end = _bytes[start] == '[' ? SkipNested(start, depth) : JsonSyntax.SkipScalar(_bytes, start, out kind);
        AddValue(field, kind, start, end);
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private void AddValue(JsonField field, JsonKind kind, int start, int end)
    {
        if (field.LastRow == _totalRows)
        {
            MarkDuplicateField(field);
        }

        field.LastRow = _totalRows;
        Buffers.Reserve(ref _values, _valueCount + 1);
        _values[_valueCount] = new JsonValue(field.Id, kind, start, end);
        _valueCount++;
    }

    private void MarkDuplicateField(JsonField field) =>
        _rowError = $"it has the field {Text.Quoted(field.Name)} twice.";

    [MethodImpl(Hot.Loop)]
    private int SkipValue(int at, int depth, out JsonKind kind)
    {
        kind = JsonKind.Array;
        return (char)_bytes[at] is '[' or '{' ? SkipNested(at, depth) : JsonSyntax.SkipScalar(_bytes, at, out kind);
    }

    /// <summary>Validates and skips an array, or an object within an array.</summary>
    [MethodImpl(Hot.Loop)]
    private int SkipNested(int opener, int depth)
    {
        CheckDepth(depth);
        bool isObject = _bytes[opener] == '{';
        char closer = isObject ? '}' : ']';
        int at = SkipSpace(opener + 1);
        if (_bytes[at] == closer)
        {
            return at + 1;
        }

        while (true)
        {
            at = isObject ? SkipMember(at, depth + 1) : SkipValue(at, depth + 1, out _);
            if (at < 0)
            {
                return at;
            }

            at = SkipSpace(at);
            if (_bytes[at] != ',')
            {
                return _bytes[at] == closer ? at + 1 : ~at;
            }

            at = SkipSpace(at + 1);
        }
    }

    [MethodImpl(Hot.Loop)]
    private int SkipMember(int start, int depth)
    {
        int at = SkipName(start);
        if (at < 0)
        {
            return at;
        }

        at = SkipSpace(at);
        return _bytes[at] == ':' ? SkipValue(SkipSpace(at + 1), depth, out _) : ~at;
    }

    [MethodImpl(Hot.Inline)]
    private int SkipName(int at) => _bytes[at] == '"' ? JsonSyntax.SkipString(_bytes, at, out _) : ~at;

    /// <summary>Skips white space. In JSON Lines it stops at a line break, which ends the row.</summary>
    [MethodImpl(Hot.Inline)]
    private int SkipSpace(int at)
    {
        byte[] bytes = _bytes;
        while (bytes[at] <= ' ' && IsSpace((char)bytes[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsSpace(char symbol) => symbol is ' ' or '\t' || (symbol is '\n' or '\r' && !_isLines);

    [MethodImpl(Hot.Inline)]
    private int SkipBlankLines(int at)
    {
        while ((char)_bytes[at] is '\n' or '\r' or ' ' or '\t')
        {
            at++;
        }

        return at;
    }

    [MethodImpl(Hot.Inline)]
    private void CheckDepth(int depth)
    {
        if (depth > JsonSyntax.MaxDepth)
        {
            throw JsonSyntax.TooDeep(_chunk.Path);
        }
    }
}
