using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

internal enum MapExtent
{
    /// <summary>Zooms to the data if they cover a small part of the grid, ignoring a few outliers.</summary>
    Auto,
    World,

    /// <summary>Zooms to every cell that has a row, outliers included.</summary>
    Data,
}

/// <summary>The user's options for a map's appearance.</summary>
internal sealed record MapStyle
{
    public string? Title { get; init; }

    public MapProjection? Projection { get; init; }

    public MapExtent Extent { get; init; }

    /// <summary>A region to outline, and by default to zoom to.</summary>
    public UserRegion? Region { get; init; }

    public double? CenterLongitude { get; init; }

    /// <summary>The kind of colour scale; null to choose it from the column's name and values.</summary>
    public MapScale? Scale { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public string? Palette { get; init; }

    /// <summary>The class breaks, in ascending order; empty for a continuous scale.</summary>
    public double[] Breaks { get; init; } = [];

    /// <summary>The columns to group by. Each group gets a panel.</summary>
    public string[] GroupBy { get; init; } = [];

    public bool Celestial { get; init; }

    /// <summary>Whether to outline every cell of the grid, and print its number.</summary>
    public bool Label { get; init; }

    /// <summary>The width of the whole figure, in pixels.</summary>
    public int? Width { get; init; }

    public TileServer? TileServer { get; init; }
}
