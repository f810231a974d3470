using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>
/// The area between two levels and two angles: a box of latitude and longitude, or a sector of an annulus.
/// <paramref name="East"/> is 0 to 360 degrees greater than <paramref name="West"/>.
/// </summary>
internal readonly record struct Sector(double Low, double High, double West, double East)
{
    public double Width => East - West;

    public Position Middle => new((Low + High) / 2, (West + East) / 2);

    public static Sector FromLevels(double level, double other, double west, double east) =>
        new(Math.Min(level, other), Math.Max(level, other), west, east);

    /// <summary>Returns how far east of <see cref="West"/> an angle lies, from 0 to 360 degrees.</summary>
    public double EastwardOffset(double angle) => Degrees.WrapPositive(angle - West);

    /// <summary>
    /// Returns the degrees from an angle to the sector's nearer side; 0 if the sector spans the angle.
    /// </summary>
    public double AngleGapTo(double angle)
    {
        double offset = EastwardOffset(angle);
        if (offset <= Width)
        {
            return 0;
        }

        return Math.Min(offset - Width, 360 - offset);
    }

    /// <summary>
    /// Converts a cap's sector from ranges to latitudes, on the sphere whose north pole is the station.
    /// </summary>
    public Sector AsLatitudesOn(Cap cap) => new(90 - cap.ArcOf(High), 90 - cap.ArcOf(Low), West, East);

    /// <summary>
    /// Returns a box of latitude and longitude that encloses a cap's sector. Unless the station is a pole, it is the
    /// box of the sector's bounding circle.
    /// </summary>
    public Sector LatLonBounds(Cap cap)
    {
        if (cap.IsAtPole)
        {
            double inner = cap.ToLatLon(new Position(Low, 0)).Level;
            double outer = cap.ToLatLon(new Position(High, 0)).Level;
            return FromLevels(inner, outer, West, East);
        }

        var fromStation = AsLatitudesOn(cap);
        double radius = SectorDistance.OnSphere(fromStation.Middle, fromStation).Farthest;
        var (latitude, longitude) = cap.ToLatLon(Middle);
        double south = Math.Max(-90, latitude - radius);
        double north = Math.Min(90, latitude + radius);
        double reach = LongitudeReach(latitude, radius);
        return new Sector(south, north, longitude - reach, longitude + reach);
    }

    /// <summary>Returns how many degrees of longitude a circle reaches east and west of its centre.</summary>
    private static double LongitudeReach(double latitude, double radius)
    {
        bool containsPole = Math.Abs(latitude) + radius >= 90;
        if (containsPole)
        {
            return 180;
        }

        double sine = Degrees.Sin(radius) / Degrees.Cos(latitude);
        double cosine = Math.Sqrt(Math.Max(0, 1 - sine * sine));
        return Degrees.Atan2(sine, cosine);
    }
}
