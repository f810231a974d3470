namespace EqualAreaGrid.Maps;

/// <summary>What the user said about a map's look.</summary>
internal sealed record MapStyle
{
    public string? Title { get; init; }

    public MapProjection? Projection { get; init; }

    public MapScale Scale { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public bool Celestial { get; init; }

    /// <summary>Whether to outline every cell of the grid, and print its number.</summary>
    public bool Label { get; init; }
}
