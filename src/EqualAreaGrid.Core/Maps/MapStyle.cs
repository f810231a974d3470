using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

internal enum MapExtent
{
    /// <summary>The data, where they cover a small part of the grid.</summary>
    Auto,
    World,

    /// <summary>Every cell, strays included.</summary>
    Data,
}

/// <summary>What the user said about a map's look.</summary>
internal sealed record MapStyle
{
    public string? Title { get; init; }

    public MapProjection? Projection { get; init; }

    public MapExtent Extent { get; init; }

    /// <summary>What to have in view, and to outline.</summary>
    public ChosenRegion? Region { get; init; }

    public double? CenterLongitude { get; init; }

    /// <summary>Null leaves the choice to the values.</summary>
    public MapScale? Scale { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public string? Palette { get; init; }

    /// <summary>The limits between classes of one colour each.</summary>
    public double[] Breaks { get; init; } = [];

    /// <summary>The columns whose labels each get a panel.</summary>
    public string[] GroupBy { get; init; } = [];

    public bool Celestial { get; init; }

    /// <summary>Whether to outline every cell of the grid, and print its number.</summary>
    public bool Label { get; init; }

    /// <summary>Of the whole picture, in pixels.</summary>
    public int? Width { get; init; }

    public Tiles? Tiles { get; init; }
}
