using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Some rows of a source, by row and column number. It is reused for the next ones.</summary>
internal interface IBatch
{
    int Count { get; }

    /// <summary>Why a row's fields cannot be trusted to be in their columns; null if they can.</summary>
    string? RaggedRowError(int row);

    /// <summary>
    /// Reads a whole column in haste. A sound number is as <see cref="ParseField"/> gives it.
    /// NaN marks a field that needs a closer look.
    /// </summary>
    void ReadPlainNumbers(int column, FieldParser parser, double[] numbers);

    /// <summary>Gives each field of a column the code of its text. That of a misfit row means nothing.</summary>
    void Encode(int column, TextDictionary dictionary, int[] codes);

    ParseResult ParseField(int row, int column, FieldParser parser);

    string TextOf(int row, int column);

    /// <summary>A field as the source has it: text from a text file, and otherwise of any type.</summary>
    object? ValueOf(int row, int column);

    /// <summary>A row in a form that lasts.</summary>
    INamedRow CopyRow(int row);
}
