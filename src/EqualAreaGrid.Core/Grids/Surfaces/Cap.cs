using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

/// <summary>
/// The part of a sphere within a ground distance of a station. The level is that distance, and the angle is the initial
/// bearing. If the station is a pole, where every bearing is the same, the angle is the longitude.
/// </summary>
internal sealed class Cap : Surface
{
    private readonly ReferenceEllipsoid _sphere;
    private readonly double _sinLatitude;
    private readonly double _cosLatitude;

    /// <summary>Creates a cap with a radius along the ground. A null radius means a hemisphere.</summary>
    public Cap(double latitude, double longitude, double? radius, ReferenceEllipsoid sphere)
        : this(ValidateStation(latitude, longitude), ValidateRadius(radius, sphere), sphere) { }

    private Cap(Position station, double rim, ReferenceEllipsoid sphere)
        : base(pole: 0, rim, AreaWithin(rim, sphere), Coordinates.RangeAzimuth)
    {
        Station = station;
        _sphere = sphere;
        _sinLatitude = Degrees.Sin(station.Level);
        _cosLatitude = Degrees.Cos(station.Level);
    }

    /// <summary>The latitude and longitude of the cap's centre.</summary>
    public Position Station { get; }

    public bool IsAtPole => _cosLatitude == 0;

    public override double? SphereRadius => _sphere.Radius;

    public override bool IsClosed => Rim == HalfCircumference(_sphere);

    public override string SupportedCoordinatesText => "latitude and longitude, range and azimuth, or x and y";

    /// <summary>Converts a ground distance to degrees of arc.</summary>
    public double ArcOf(double range) => range / HalfCircumference(_sphere) * 180;

    public double RangeOf(double arc) => arc / 180 * HalfCircumference(_sphere);

    public override string PolarGridId(int rings)
    {
        string radius = Rim == RangeOf(90) ? "" : $":radius={Numbers.ToRoundTripString(Rim)}";
        string station =
            $"lat={Numbers.ToRoundTripString(Station.Level)}:lon={Numbers.ToRoundTripString(Station.Angle)}";
        return Invariant($"cap:{rings}:{station}{radius}{_sphere.IdSuffix}");
    }

    public override double LevelAt(double inside, double total)
    {
        if (inside == total)
        {
            return Rim;
        }

        // The sine of half the arc is √fraction times the sine of half the rim's arc. The cosine is written so that it
        // stays exact near the antipode.
        double fraction = inside / total;
        double fractionOutside = (total - inside) / total;
        double halfRim = ArcOf(Rim) / 2;
        double sine = Math.Sqrt(fraction) * Degrees.Sin(halfRim);
        double cosine = Math.Sqrt(fractionOutside + fraction * Numbers.Square(Degrees.Cos(halfRim)));
        return RangeOf(2 * Degrees.Atan2(sine, cosine));
    }

    public override double AreaFractionBetween(double level, double other)
    {
        // sin² a − sin² b = sin (a + b) sin (a − b), for the half arcs a and b.
        double between = Degrees.Sin(ArcOf(level + other) / 2) * Degrees.Sin(ArcOf(level - other) / 2);
        double total = Numbers.Square(Degrees.Sin(ArcOf(Rim) / 2));
        return Math.Abs(between) / total;
    }

    public override bool Supports(Coordinates coordinates) =>
        coordinates is Coordinates.LatitudeLongitude or Coordinates.RangeAzimuth or Coordinates.XY;

    public override Position PositionOf(Coordinates coordinates, double first, double second)
    {
        if (coordinates != Coordinates.LatitudeLongitude)
        {
            return base.PositionOf(coordinates, first, second);
        }

        if (IsAtPole)
        {
            return new Position(RangeOf(Math.Abs(Station.Level - first)), second);
        }

        var (arc, bearing) = GreatCircle.ArcAndBearing(Station, new Position(first, second));
        return new Position(RangeOf(arc), bearing);
    }

    public override Position ToLatLon(Position position)
    {
        var (latitude, eastward) = ToRelativeLatLon(position);
        double longitude = IsAtPole ? eastward : Station.Angle + eastward;
        return new Position(latitude, Degrees.WrapSigned(longitude));
    }

    /// <summary>
    /// Returns a position's latitude, and its longitude east of the station's meridian. If the station is a pole, the
    /// longitude is the position's own.
    /// </summary>
    public Position ToRelativeLatLon(Position position)
    {
        double arc = ArcOf(position.Level);
        if (IsAtPole)
        {
            return new Position(Station.Level - _sinLatitude * arc, position.Angle);
        }

        // The direction from the centre of the Earth, in the station's up, north and east components.
        double up = Degrees.Cos(arc);
        double along = Degrees.Sin(arc);
        double north = along * Degrees.Cos(position.Angle);
        double east = along * Degrees.Sin(position.Angle);

        // The same direction, along the Earth's axis and outward from that axis in the station's meridian plane.
        double outward = _cosLatitude * up - _sinLatitude * north;
        double polar = _sinLatitude * up + _cosLatitude * north;
        double fromAxis = Math.Sqrt(outward * outward + east * east);
        double latitude = arc == 0 ? Station.Level : Degrees.Atan2(polar, fromAxis);
        return new Position(latitude, Degrees.Atan2(east, outward));
    }

    public override ICell Describe(CellInfo cell) => new CapCell(cell, ToLatLon(cell.Shape.Center));

    public override IRing Describe(RingInfo ring) => new RangeRing(ring);

    private static double HalfCircumference(ReferenceEllipsoid sphere) => Math.PI * sphere.Radius;

    private static double AreaWithin(double range, ReferenceEllipsoid sphere)
    {
        double halfArc = range / HalfCircumference(sphere) * 90;
        return 2 * sphere.HemisphereArea * Numbers.Square(Degrees.Sin(halfArc));
    }

    private static Position ValidateStation(double latitude, double longitude)
    {
        if (!Position.IsValid(Coordinates.LatitudeLongitude, latitude, longitude))
        {
            throw new GridException(
                ErrorId.CoordinateOutOfRange,
                $"A station's latitude is within ±90 and its longitude within ±360, unlike {latitude}, {longitude}."
            );
        }

        return new Position(latitude, Degrees.WrapSigned(longitude));
    }

    private static double ValidateRadius(double? radius, ReferenceEllipsoid sphere)
    {
        double maxRadius = HalfCircumference(sphere);
        double rim = GridLimits.RequirePositive(radius ?? maxRadius / 2, "The radius");

        // Half the circumference rounded up to a tenth of a kilometre still means the whole sphere.
        if (rim > maxRadius * (1 + 1e-5))
        {
            throw new GridException(
                ErrorId.InvalidGridSize,
                $"A cap's radius is at most {Numbers.ToRoundTripString(maxRadius)}, which covers the whole sphere; {rim} is more."
            );
        }

        return Math.Min(rim, maxRadius);
    }
}
