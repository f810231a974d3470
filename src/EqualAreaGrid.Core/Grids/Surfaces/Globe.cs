namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The whole Earth or sky from pole to pole, or one hemisphere from its pole to the equator. The level is latitude.
/// </summary>
internal class Globe : Surface
{
    private readonly int _hemispheres;

    protected Globe(ReferenceEllipsoid ellipsoid, double pole, double rim, int hemispheres)
        : base(pole, rim, hemispheres * ellipsoid.HemisphereArea, Coordinates.LatitudeLongitude)
    {
        Ellipsoid = ellipsoid;
        _hemispheres = hemispheres;
    }

    public ReferenceEllipsoid Ellipsoid { get; }

    public override double? SphereRadius => Ellipsoid.Radius;

    public override bool IsClosed => _hemispheres == 2;

    public override string SupportedCoordinatesText => "latitude and longitude, or right ascension and declination";

    public static Globe Whole(ReferenceEllipsoid ellipsoid, bool isFromSouth = false)
    {
        double pole = isFromSouth ? -90 : 90;
        return ellipsoid.Frame is { } frame
            ? new CelestialSphere(ellipsoid, frame, pole)
            : new Globe(ellipsoid, pole, rim: -pole, hemispheres: 2);
    }

    public static Globe North(ReferenceEllipsoid ellipsoid) => new(ellipsoid, pole: 90, rim: 0, hemispheres: 1);

    public static Globe South(ReferenceEllipsoid ellipsoid) => new(ellipsoid, pole: -90, rim: 0, hemispheres: 1);

    public override string PolarGridId(int rings)
    {
        string hemisphere = Pole < 0 ? ":south" : "";
        return Invariant($"polar:{rings}{hemisphere}{Ellipsoid.IdSuffix}");
    }

    public override double LevelAt(double inside, double total)
    {
        double latitude = Ellipsoid.LatitudeAt(inside, total / _hemispheres);

        // Subtracting from 0 keeps the equator from becoming −0.
        return Pole > 0 ? latitude : 0 - latitude;
    }

    public override double AreaFractionBetween(double level, double other) =>
        Ellipsoid.HemispheresBetween(level, other) / _hemispheres;

    public override ICell Describe(CellInfo cell) => new SphereCell(cell);

    public override IRing Describe(RingInfo ring) => new LatitudeRing(ring);
}
