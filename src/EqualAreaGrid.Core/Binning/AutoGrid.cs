using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The grid argument <c>auto</c>, until <see cref="AutoGridBinner"/> has chosen a real grid. Its one cell is the whole
/// sphere, so binning on it only tells which rows have a position.
/// </summary>
internal sealed class AutoGrid : RingGrid
{
    public const string Name = "auto";

    private AutoGrid(Globe globe)
        : base(Name, Name, globe, CreateEqualAreaTable(globe, 1, _ => 1)) { }

    public static AutoGrid Instance { get; } = new(Globe.Whole(ReferenceEllipsoid.Sphere(null)));
}
