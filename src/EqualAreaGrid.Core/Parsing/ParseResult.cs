namespace EqualAreaGrid.Parsing;

/// <summary>A number, or the reason why there is none. Bad rows are expected, so they cost no exception.</summary>
internal readonly record struct ParseResult(double Value, ParseError Error = ParseError.None)
{
    public static implicit operator ParseResult(double value) => new(value);

    public static implicit operator ParseResult(ParseError error) => new(double.NaN, error);

    /// <summary>Whether something is written that cannot be used. A missing value is no fault.</summary>
    public bool IsInvalid => Error > ParseError.Missing;

    /// <summary>NaN for a number out of range, too.</summary>
    public double ValueOrNaN => Error == ParseError.None ? Value : double.NaN;
}
