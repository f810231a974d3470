using EqualAreaGrid.CellOutlines;

namespace EqualAreaGrid.Maps;

/// <summary>The label of a line of the graticule.</summary>
/// <param name="Position">The point that is labelled, in map units.</param>
/// <param name="Text">The label's text.</param>
/// <param name="Outward">For a label outside the frame, the direction from its point to its text.</param>
internal readonly record struct GraticuleLabel(Point Position, string Text, Point Outward = default)
{
    /// <summary>True if the text is centred on its point, and not outside the frame.</summary>
    public bool IsOnMap => Outward == default;
}
