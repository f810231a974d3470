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

    public static IEnumerable<Axis> Axes => All.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct();

    public bool Has(Axis axis) => axis == First || axis == Second;
}
