namespace EqualAreaGrid.Parsing;

/// <summary>A number, or the reason why there is none. Bad rows are expected, so they cost no exception.</summary>
internal readonly record struct ParseResult(double Value, ParseError Error = ParseError.None)
{
    public static implicit operator ParseResult(double value) => new(value);

    public static implicit operator ParseResult(ParseError error) => new(double.NaN, error);

    /// <summary>Whether the field has a value that cannot be used. A missing value is not invalid.</summary>
    public bool IsInvalid => Error > ParseError.Missing;

    /// <summary>The value; NaN for any error, even a number out of range.</summary>
    public double ValueOrNaN => Error == ParseError.None ? Value : double.NaN;
}
