namespace EqualAreaGrid.Surfaces;

/// <summary>What a user said about the surface of a polar grid. With nothing said, it is the northern hemisphere.</summary>
internal sealed record SurfaceChoice(
    bool? South,
    bool SkyDome,
    double? Radius,
    double? CenterLatitude,
    double? CenterLongitude,
    Figure Figure
)
{
    public Surface ToSurface() =>
        this switch
        {
            { SkyDome: false, Radius: null, CenterLatitude: null, CenterLongitude: null } => South == true
                ? Globe.South(Figure)
                : Globe.North(Figure),
            {
                South: null,
                SkyDome: false,
                CenterLatitude: { } latitude,
                CenterLongitude: { } longitude,
                Figure.IsSphere: true
            } => new Cap(latitude, longitude, Radius, Figure),
            {
                South: null,
                SkyDome: false,
                Radius: { } radius,
                CenterLatitude: null,
                CenterLongitude: null,
                Figure.IdSuffix: ""
            } => new Disc(radius),
            {
                South: null,
                SkyDome: true,
                Radius: null,
                CenterLatitude: null,
                CenterLongitude: null,
                Figure.IdSuffix: ""
            } => new Dome(),
            _ => throw new GridException(
                ErrorId.InvalidArgument,
                $"Choose one surface: a hemisphere (-Hemisphere, -Ellipsoid, -SphereRadius), a disc (-Radius), the sky (-SkyDome) or a cap (-CenterLatitude and -CenterLongitude, -Radius, -SphereRadius)."
            ),
        };
}
