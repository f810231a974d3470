using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Consecutive rows of a source, addressed by row and column index. The source reuses it for later rows.
/// </summary>
internal interface IBatch
{
    int Count { get; }

    /// <summary>If a row has too few or too many fields, the message that says so; otherwise null.</summary>
    string? RaggedRowError(int row);

    /// <summary>
    /// The fast path: reads a whole column's plain numbers, as <see cref="ParseField"/> would give them. It writes NaN
    /// for any other field, which the caller must then parse by itself.
    /// </summary>
    void ReadPlainNumbers(int column, FieldParser parser, double[] numbers);

    /// <summary>
    /// Dictionary-encodes a column: writes the code of each field's text. A ragged row's code means nothing.
    /// </summary>
    void Encode(int column, TextDictionary dictionary, int[] codes);

    ParseResult ParseField(int row, int column, FieldParser parser);

    string TextOf(int row, int column);

    /// <summary>A field's raw value: a string from a text file, and otherwise of any type.</summary>
    object? ValueOf(int row, int column);

    /// <summary>Copies a row, so that it stays valid when the batch is reused.</summary>
    INamedRow CopyRow(int row);
}
