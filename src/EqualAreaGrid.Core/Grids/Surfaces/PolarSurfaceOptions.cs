namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The options by which a user picks the surface of a polar grid. The default is the northern hemisphere.
/// </summary>
internal sealed record PolarSurfaceOptions(
    bool? South,
    bool SkyDome,
    double? Radius,
    double? CenterLatitude,
    double? CenterLongitude,
    ReferenceEllipsoid Ellipsoid
)
{
    public Surface ToSurface()
    {
        bool hasCenter = CenterLatitude is not null || CenterLongitude is not null;
        if (!SkyDome && !hasCenter && Radius is null)
        {
            return South == true ? Globe.South(Ellipsoid) : Globe.North(Ellipsoid);
        }

        if (South is not null)
        {
            throw Ambiguous();
        }

        if (!SkyDome && Ellipsoid.IsSphere && CenterLatitude is { } latitude && CenterLongitude is { } longitude)
        {
            return new Cap(latitude, longitude, Radius, Ellipsoid);
        }

        // Only a disc or a dome is left, and neither has a centre on the Earth or an ellipsoid.
        bool hasEllipsoid = Ellipsoid.IdSuffix.Length > 0;
        if (hasCenter || hasEllipsoid)
        {
            throw Ambiguous();
        }

        if (Radius is null)
        {
            return new Dome();
        }

        if (SkyDome)
        {
            throw Ambiguous();
        }

        return new Disc(Radius.Value);
    }

    private static GridException Ambiguous()
    {
        const string Hemisphere = "a hemisphere (-Hemisphere, -Ellipsoid, -SphereRadius)";
        const string Cap = "a cap (-CenterLatitude and -CenterLongitude, -Radius, -SphereRadius)";
        return new GridException(
            ErrorId.InvalidArgument,
            $"Choose one surface: {Hemisphere}, a disc (-Radius), the sky (-SkyDome) or {Cap}."
        );
    }
}
