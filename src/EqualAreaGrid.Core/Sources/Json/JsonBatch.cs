using System.Globalization;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of a scanned chunk. A value is converted only when it is asked for.</summary>
/// <param name="scanner">The scanner that holds the chunk.</param>
/// <param name="columns">The columns, with unique names.</param>
/// <param name="fields">The same columns, with their names as in the file.</param>
internal sealed class JsonBatch(JsonScanner scanner, Column[] columns, IReadOnlyList<Column> fields) : IBatch
{
    private readonly StringPool _strings = new();

    /// <summary>The scanner's field id for each column; −1 if it has not seen the field.</summary>
    private readonly int[] _fieldIds = new int[columns.Length];

    /// <summary>
    /// For each column, its position among the values of the last row that had it. It is tried first.
    /// </summary>
    private readonly int[] _lastPositions = new int[columns.Length];

    public int Count => scanner.RowCount;

    /// <summary>Looks up the field ids again. Call it after each scan.</summary>
    public void Refresh()
    {
        for (int i = 0; i < _fieldIds.Length; i++)
        {
            _fieldIds[i] = scanner.Fields.IdOf(fields[i].Name);
        }
    }

    /// <summary>False if no row that the scanner has read had the column's field.</summary>
    public bool HasSeen(int column) => _fieldIds[column] >= 0;

    public string? RaggedRowError(int row) => scanner.Rows[row].Error;

    [MethodImpl(Hot.Loop)]
    public void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        char[] latin1 = scanner.Latin1;
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            var value = Find(row, column);
            numbers[row] = value.Kind switch
            {
                JsonKind.Number => parser.ParsePlain(NumberOf(value)),
                JsonKind.PlainString => parser.ParsePlain(latin1, value.Start + 1, value.End - 1),
                _ => double.NaN,
            };
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Encode(int column, TextDictionary dictionary, int[] codes)
    {
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            codes[row] = dictionary.CodeOf(CharactersOf(Find(row, column)));
        }
    }

    [MethodImpl(Hot.Loop)]
    public ParseResult ParseField(int row, int column, FieldParser parser)
    {
        var value = Find(row, column);
        return value.Kind == JsonKind.Number ? parser.Parse(NumberOf(value)) : parser.Parse(CharactersOf(value));
    }

    [MethodImpl(Hot.Loop)]
    public string TextOf(int row, int column) => _strings.GetOrAdd(CharactersOf(Find(row, column)));

    [MethodImpl(Hot.Loop)]
    public object? ValueOf(int row, int column) => ValueOf(Find(row, column));

    [MethodImpl(Hot.Loop)]
    public object? ValueOf(JsonValue value) =>
        value.Kind switch
        {
            JsonKind.Null or JsonKind.NonPoint => null,
            JsonKind.True => true,
            JsonKind.False => false,
            JsonKind.Number => TypedNumberOf(value),
            _ => _strings.GetOrAdd(CharactersOf(value)),
        };

    [MethodImpl(Hot.Loop)]
    public INamedRow CopyRow(int row) => FieldRow.CopyOf(this, row, columns);

    /// <summary>Counts the rows whose geometry is not a point, given the column of one of its coordinates.</summary>
    [MethodImpl(Hot.Loop)]
    public int CountNonPoints(int column)
    {
        int nonPoints = 0;
        for (int row = 0; row < Count; row++)
        {
            nonPoints += Find(row, column).Kind == JsonKind.NonPoint ? 1 : 0;
        }

        return nonPoints;
    }

    /// <summary>Finds a row's value in a column. A field that the row lacks has the kind Null.</summary>
    [MethodImpl(Hot.Inline)]
    private JsonValue Find(int row, int column)
    {
        ref var range = ref scanner.Rows[row];
        int likely = range.First + _lastPositions[column];
        var values = scanner.Values;
        return likely < range.End && values[likely].FieldId == _fieldIds[column]
            ? values[likely]
            : Search(range, column);
    }

    [MethodImpl(Hot.Loop)]
    private JsonValue Search(in JsonRow range, int column)
    {
        var values = scanner.Values;
        for (int i = range.First; i < range.End; i++)
        {
            if (values[i].FieldId == _fieldIds[column])
            {
                _lastPositions[column] = i - range.First;
                return values[i];
            }
        }

        return default;
    }

    [MethodImpl(Hot.Inline)]
    private double NumberOf(JsonValue value)
    {
        double plain = PlainNumbers.ParseInBuffer(scanner.Latin1, value.Start, value.End, DecimalMark.Either);
        return double.IsNaN(plain) ? ParseNumberSlowly(value) : plain;
    }

    [MethodImpl(Hot.Loop)]
    private double ParseNumberSlowly(JsonValue value)
    {
        var text = CharactersOf(value);
        double number = PlainNumbers.Parse(text, DecimalMark.Either);
        if (!double.IsNaN(number) || Numbers.TryParse(text, out number))
        {
            return number;
        }

        return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
    }

    /// <summary>An integer keeps every digit if it fits a long or a decimal. Any other number is a double.</summary>
    [MethodImpl(Hot.Loop)]
    private object TypedNumberOf(JsonValue value)
    {
        const double MaxExactInteger = 1e15;
        var text = CharactersOf(value);
        double number = NumberOf(value);
        if (text.IndexOf('.') >= 0 || text.IndexOf('e') >= 0 || text.IndexOf('E') >= 0)
        {
            return number;
        }

        if (Math.Abs(number) < MaxExactInteger)
        {
            return (long)number;
        }

        if (!decimal.TryParse(text.ToString(), NumberStyles.Integer, CultureInfo.InvariantCulture, out decimal integer))
        {
            return number;
        }

        return integer is >= long.MinValue and <= long.MaxValue ? (object)(long)integer : integer;
    }

    /// <summary>The text of a value: a string decoded, a number or an array as written, and a null as empty.</summary>
    [MethodImpl(Hot.Loop)]
    private ReadOnlySpan<char> CharactersOf(JsonValue value)
    {
        int length = value.End - value.Start;
        byte[] bytes = scanner.Chunk.Bytes;
        return value.Kind switch
        {
            JsonKind.Number => scanner.Latin1.AsSpan(value.Start, length),
            JsonKind.PlainString => scanner.Latin1.AsSpan(value.Start + 1, length - 2),
            JsonKind.String => JsonSyntax.DecodeString(bytes, value.Start, value.End, scanner.Encoding).AsSpan(),
            JsonKind.Array => scanner.Encoding.GetString(bytes, value.Start, length).AsSpan(),
            JsonKind.True => bool.TrueString.AsSpan(),
            JsonKind.False => bool.FalseString.AsSpan(),
            _ => scanner.Latin1.AsSpan(0, 0),
        };
    }
}
