using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Columns;

/// <summary>The rows at hand, by row and column number: a chunk of a file, or one piped row. It is reused for the next ones.</summary>
internal interface IRows
{
    int Count { get; }

    /// <summary>Why a row's fields cannot be trusted to be in their columns; null if they can.</summary>
    string? MisfitOf(int row);

    /// <summary>Reads a whole column in haste: a sound number is as <see cref="Read"/> gives it, and NaN marks what needs a closer look.</summary>
    void Skim(int column, Notation notation, double[] numbers);

    Reading Read(int row, int column, Notation notation);

    string TextOf(int row, int column);

    /// <summary>A row in a form that lasts.</summary>
    INamedRow Keep(int row);
}
