using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Columns;

/// <summary>The current row of a file or a pipeline, by column number. It is reused for the next row.</summary>
internal interface IRow
{
    /// <summary>Why its fields cannot be trusted to be in their columns; null if they can.</summary>
    string? Misfit { get; }

    Reading Read(int column, Notation notation);

    string TextOf(int column);

    /// <summary>The row in a form that lasts.</summary>
    INamedRow Keep();
}
