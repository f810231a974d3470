using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Parsing;

/// <summary>Two axes that make a position, in the order that <see cref="Coordinates"/> takes them.</summary>
internal sealed record AxisPair(Axis First, Axis Second, Coordinates Coordinates)
{
    public static IReadOnlyList<AxisPair> All { get; } =
    [
        new AxisPair(Axis.Latitude, Axis.Longitude, Coordinates.LatitudeLongitude),
        new AxisPair(Axis.Declination, Axis.RightAscension, Coordinates.LatitudeLongitude),
        new AxisPair(Axis.Range, Axis.Azimuth, Coordinates.RangeAzimuth),
        new AxisPair(Axis.X, Axis.Y, Coordinates.XY),
        new AxisPair(Axis.Elevation, Axis.Azimuth, Coordinates.ElevationAzimuth),
    ];

    /// <summary>The pairs of sky coordinates, which a grid with a frame rotates into that frame.</summary>
    public static IReadOnlyList<AxisPair> InFrames { get; } =
    [
        new AxisPair(Axis.Declination, Axis.RightAscension, Coordinates.Equatorial),
        new AxisPair(Axis.GalacticLatitude, Axis.GalacticLongitude, Coordinates.Galactic),
        new AxisPair(Axis.EclipticLatitude, Axis.EclipticLongitude, Coordinates.Ecliptic),
    ];

    public static IEnumerable<Axis> Axes => All.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct();

    public bool IsInFrame => Coordinates >= Coordinates.Equatorial;

    /// <summary>Whether it is a latitude and a longitude, on the Earth or on the sky.</summary>
    public bool IsSpherical => IsInFrame || Coordinates == Coordinates.LatitudeLongitude;

    public static AxisPair Of(SkyFrame frame) => InFrames.First(axes => axes.Coordinates == frame.Coordinates);

    /// <summary>
    /// The pairs to look for on a surface, in order of preference. On the sky, the surface's own frame comes first.
    /// </summary>
    public static IEnumerable<AxisPair> On(Surface surface)
    {
        if (surface.Frame is not { } frame)
        {
            return All;
        }

        var framed = InFrames.OrderBy(axes => axes != Of(frame));
        return framed.Concat(All.Where(axes => !axes.Has(Axis.RightAscension)));
    }

    public bool Has(Axis axis) => axis == First || axis == Second;
}
