using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>Text that names a line of the graticule.</summary>
/// <param name="At">The point of the map that it names.</param>
/// <param name="Text">What it says.</param>
/// <param name="Outward">For text beside the map, the direction from that point to the text.</param>
internal readonly record struct MapLabel(Point At, string Text, Point Outward = default)
{
    /// <summary>Whether the text stands on its point, and not beside the map.</summary>
    public bool IsOnMap => Outward == default;
}
