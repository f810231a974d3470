using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>A command's request for a column of times.</summary>
/// <param name="Name">The column's name; null to detect the column.</param>
/// <param name="Parameter">The parameter that names it.</param>
/// <param name="RequiredPrecision">The finest part that each time must state.</param>
internal sealed record TimeRequest(string? Name, string Parameter, TimePrecision RequiredPrecision)
{
    /// <inheritdoc cref="TimeParser.IsForComparison"/>
    public bool IsForComparison { get; init; }

    /// <summary>Whether a date stays a date, even with a time of day in the next column.</summary>
    public bool IgnoresTimeOfDay { get; init; }
}
