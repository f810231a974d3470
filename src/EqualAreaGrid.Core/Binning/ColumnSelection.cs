namespace EqualAreaGrid.Binning;

/// <summary>A column that the user named, and the parameter that named it.</summary>
internal sealed record ColumnRequest(string Name, string Parameter);

/// <summary>All that a command reads from its rows, beside the position and what -Where tests.</summary>
/// <param name="Values">The columns to read as numbers.</param>
/// <param name="Labels">The columns to read as text.</param>
/// <param name="Time">The time, if it is needed.</param>
internal sealed record ColumnSelection(
    IReadOnlyList<ColumnRequest> Values,
    IReadOnlyList<ColumnRequest> Labels,
    TimeRequest? Time
)
{
    public static ColumnSelection Empty { get; } = new([], [], Time: null);

    /// <summary>The names of the values whose statistics are wanted: not a weight, nor a sort key.</summary>
    public IReadOnlyList<string> MeasuredColumns { get; init; } = [];
}
