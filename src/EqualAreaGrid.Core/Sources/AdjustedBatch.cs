using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Stands between a source and a consumer if a column has a mask or a time scale. A masked field is then missing, and
/// a field that is read as a time is in UTC.
/// </summary>
internal sealed class AdjustedBatch(Column[] columns, IBatchConsumer consumer) : IBatch, IBatchConsumer
{
    private static readonly FieldParser PlainParser = new(axis: null);

    public IBatchConsumer Consumer => consumer;

    /// <summary>The rows as the file has them.</summary>
    public IBatch Stored { get; private set; } = null!;

    public int Count => Stored.Count;

    public static bool IsNeededFor(Column[] columns) =>
        Array.Exists(columns, column => column.MaskIndex is not null || column.TimeScale is not null);

    public void Consume(IBatch batch)
    {
        Stored = batch;
        consumer.Consume(this);
    }

    public string? RaggedRowError(int row) => Stored.RaggedRowError(row);

    public void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        Stored.ReadPlainNumbers(column, parser, numbers);
        foreach (int row in MaskedRows(column))
        {
            numbers[row] = double.NaN;
        }
    }

    public void Encode(int column, TextDictionary dictionary, int[] codes)
    {
        Stored.Encode(column, dictionary, codes);
        foreach (int row in MaskedRows(column))
        {
            codes[row] = dictionary.CodeOf("".AsSpan());
        }
    }

    public ParseResult ParseField(int row, int column, FieldParser parser)
    {
        if (IsMasked(row, column))
        {
            return ParseError.Missing;
        }

        var asStored = Stored.ParseField(row, column, parser);
        bool isTime = parser.HasCustomParser && asStored.Error == ParseError.None;
        return isTime && TimeInUtc(row, column) is { } time ? parser.Parse(time) : asStored;
    }

    public string TextOf(int row, int column) => IsMasked(row, column) ? "" : Stored.TextOf(row, column);

    public object? ValueOf(int row, int column) => IsMasked(row, column) ? null : Stored.ValueOf(row, column);

    public INamedRow CopyRow(int row) =>
        RaggedRowError(row) is null ? FieldRow.CopyOf(this, row, columns) : Stored.CopyRow(row);

    private IEnumerable<int> MaskedRows(int column) =>
        columns[column].MaskIndex is null ? [] : Enumerable.Range(0, Count).Where(row => IsMasked(row, column));

    private bool IsMasked(int row, int column) =>
        columns[column].MaskIndex is { } mask
        && RaggedRowError(row) is null
        && Stored.ParseField(row, mask, PlainParser) is { Error: ParseError.None, Value: not 0 };

    /// <summary>A field as the count or the DateTime that it is in UTC; null if it needs no conversion.</summary>
    private object? TimeInUtc(int row, int column)
    {
        if (columns[column].TimeScale is not { } scale)
        {
            return null;
        }

        return columns[column].Epoch is { } epoch
            ? scale.ToUtc(Stored.ParseField(row, column, PlainParser).ValueOrNaN, epoch)
            : scale.ToUtc(Stored.TextOf(row, column));
    }
}
