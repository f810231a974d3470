using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The first rows of an input, from which each column's format is inferred once. Every source gives its fields as they
/// are, typed or not, so that the same table leads to the same choices in every format.
/// </summary>
/// <param name="columns">The columns.</param>
/// <param name="rowCount">How many rows there are. None of them is ragged.</param>
/// <param name="valueAt">Gets a field by row and column. Only the columns that matter are asked for.</param>
internal sealed class Sample(Column[] columns, int rowCount, Func<int, int, object?> valueAt)
{
    public const int MaxRows = 100;

    public int RowCount => rowCount;

    public static Sample Empty(Column[] columns) => FromRows(columns, []);

    public static Sample FromRows(Column[] columns, IReadOnlyList<object?[]> rows) =>
        new(columns, Math.Min(rows.Count, MaxRows), (row, column) => rows[row].ElementAtOrDefault(column));

    public static Sample FromBatch(Column[] columns, IBatch batch) =>
        new(columns, Math.Min(batch.Count, MaxRows), batch.ValueOf);

    /// <summary>A field if it is a string, and otherwise null.</summary>
    public string? StringAt(int row, int column) => MayHoldText(column) ? FieldAt(row, column) as string : null;

    /// <summary>A column's fields, without those that are missing. Strings are trimmed.</summary>
    public List<object> ValuesOf(int column)
    {
        List<object> values = [];
        for (int row = 0; row < rowCount && columns[column].Refusal is null; row++)
        {
            object? value = FieldAt(row, column);
            if (value is string text)
            {
                value = text.Trim();
            }

            if (!IsMissing(value, columns[column].Missing))
            {
                values.Add(value!);
            }
        }

        return values;
    }

    /// <summary>The same fields as a text file would have them, without lists and nested objects.</summary>
    public List<string> FieldsOf(int column) => [.. ValuesOf(column).Where(IsScalar).Select(Text.Of)];

    /// <summary>
    /// As <see cref="FieldsOf"/>, but a column that is stated to be numbers has none, and is not decoded.
    /// </summary>
    public List<string> TextsOf(int column) => MayHoldText(column) ? FieldsOf(column) : [];

    /// <summary>The column's stated type, or else the one that all its fields have.</summary>
    public ColumnType TypeOf(int column)
    {
        if (columns[column].Type != ColumnType.Unstated)
        {
            return columns[column].Type;
        }

        var types = ValuesOf(column).Select(TypeOfValue).Distinct().ToList();
        return types is [var only] ? only : ColumnType.Unstated;
    }

    private static bool IsScalar(object value) => value is IConvertible or IFormattable;

    private static bool IsMissing(object? value, MissingValues? stated) =>
        value is null || (IsScalar(value) && MissingValues.IsMissing(Text.Of(value), stated));

    /// <summary>A typed time carries its own zone, so here all count as one type.</summary>
    private static ColumnType TypeOfValue(object value) =>
        value switch
        {
            DateTime or DateTimeOffset => ColumnType.WallClock,
#if NET
            DateOnly => ColumnType.Date,
#endif
            Enum => ColumnType.Unstated,
            _ when Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal => ColumnType.Number,
            _ => ColumnType.Unstated,
        };

    private object? FieldAt(int row, int column) =>
        columns[column].MaskIndex is { } mask && new FieldParser(axis: null).Parse(valueAt(row, mask)).ValueOrNaN > 0
            ? null
            : valueAt(row, column);

    private bool MayHoldText(int column) => columns[column] is { Type: not ColumnType.Number, Refusal: null };
}
