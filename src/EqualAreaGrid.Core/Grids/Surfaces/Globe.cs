namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The whole Earth or sky from pole to pole, or one hemisphere from its pole to the equator. The level is latitude.
/// </summary>
internal class Globe : Surface
{
    private readonly int _hemispheres;

    protected Globe(Figure figure, double pole, double rim, int hemispheres)
        : base(pole, rim, hemispheres * figure.HemisphereArea, Coordinates.LatitudeLongitude)
    {
        Figure = figure;
        _hemispheres = hemispheres;
    }

    public Figure Figure { get; }

    public override double? SphereRadius => Figure.Radius;

    public override bool IsClosed => _hemispheres == 2;

    public override string WhatItTakes => "latitude and longitude, or right ascension and declination";

    public static Globe Whole(Figure figure, bool isFromSouth = false)
    {
        double pole = isFromSouth ? -90 : 90;
        return figure.Frame is { } frame
            ? new CelestialSphere(figure, frame, pole)
            : new Globe(figure, pole, rim: -pole, hemispheres: 2);
    }

    public static Globe North(Figure figure) => new(figure, pole: 90, rim: 0, hemispheres: 1);

    public static Globe South(Figure figure) => new(figure, pole: -90, rim: 0, hemispheres: 1);

    public override string PolarId(int rings)
    {
        string hemisphere = Pole < 0 ? ":south" : "";
        return Invariant($"polar:{rings}{hemisphere}{Figure.IdSuffix}");
    }

    public override double LevelAt(double inside, double total)
    {
        double latitude = Figure.LatitudeAt(inside, total / _hemispheres);

        // Subtracting from 0 keeps the equator from becoming −0.
        return Pole > 0 ? latitude : 0 - latitude;
    }

    public override double ShareBetween(double level, double other) =>
        Figure.HemispheresBetween(level, other) / _hemispheres;

    public override ICell Describe(CellFacts cell) => new SphereCell(cell);

    public override IRing Describe(RingFacts ring) => new LatitudeRing(ring);
}
