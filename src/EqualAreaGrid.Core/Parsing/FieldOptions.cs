namespace EqualAreaGrid.Parsing;

/// <summary>What is unusual about how a column is written.</summary>
internal sealed record FieldOptions
{
    /// <summary>More spellings of missing.</summary>
    public MissingValues? Missing { get; init; }

    /// <summary>
    /// Whether the column says that it is in degrees, so that even a right ascension such as 10:30:00 is.
    /// </summary>
    public bool SaysDegrees { get; init; }

    /// <summary>Reads the fields in place of the usual rules.</summary>
    public ICustomParser? CustomParser { get; init; }
}

/// <summary>
/// Gets a number out of a field that holds something else, such as a point or a time. Safe on any thread.
/// </summary>
internal interface ICustomParser
{
    /// <param name="text">Trimmed, and not missing.</param>
    ParseResult Parse(ReadOnlySpan<char> text);

    /// <summary>Reads a value that is no text. Null leaves it to be read by its text.</summary>
    ParseResult? ParseTyped(object value);
}
