namespace EqualAreaGrid.Parsing;

/// <summary>The less common options of a <see cref="FieldParser"/>.</summary>
internal sealed record FieldOptions
{
    /// <summary>The values of -MissingValue.</summary>
    public MissingValues? Missing { get; init; }

    /// <summary>
    /// Whether the column says that it is in degrees, so that even a right ascension such as 10:30:00 is.
    /// </summary>
    public bool SaysDegrees { get; init; }

    /// <summary>Parses the fields in place of the usual rules.</summary>
    public ICustomParser? CustomParser { get; init; }
}

/// <summary>
/// Parses a number from a field that holds something else, such as a point or a time. It is thread-safe.
/// </summary>
internal interface ICustomParser
{
    /// <param name="text">Trimmed text that is not a missing value.</param>
    ParseResult Parse(ReadOnlySpan<char> text);

    /// <summary>Parses a value that is not a string. Returns null to have its text parsed instead.</summary>
    ParseResult? ParseTyped(object value);
}
