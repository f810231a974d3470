using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>
/// The positions between two levels and two angles. <paramref name="East"/> is 0 to 360 beyond <paramref name="West"/>.
/// </summary>
internal readonly record struct Sector(double Low, double High, double West, double East)
{
    public double Width => East - West;

    public Position Middle => new((Low + High) / 2, (West + East) / 2);

    public static Sector Between(double level, double other, double west, double east) =>
        new(Math.Min(level, other), Math.Max(level, other), west, east);

    /// <summary>How far east of <see cref="West"/> an angle lies, from 0 to 360.</summary>
    public double Offset(double angle) => Degrees.WrapPositive(angle - West);

    /// <summary>The smallest turn from an angle to one in the sector.</summary>
    public double TurnFrom(double angle)
    {
        double offset = Offset(angle);
        if (offset <= Width)
        {
            return 0;
        }

        return Math.Min(offset - Width, 360 - offset);
    }

    /// <summary>
    /// A sector of a cap, with latitudes for levels: a cap is a sphere that has the station for its pole.
    /// </summary>
    public Sector AsLatitudesOn(Cap cap) => new(90 - cap.ArcOf(High), 90 - cap.ArcOf(Low), West, East);

    /// <summary>Latitudes and longitudes that enclose a sector of a cap: those of the circle round it.</summary>
    public Sector BoundsOnEarth(Cap cap)
    {
        if (cap.IsAtPole)
        {
            double inner = cap.OnEarth(new Position(Low, 0)).Level;
            double outer = cap.OnEarth(new Position(High, 0)).Level;
            return Between(inner, outer, West, East);
        }

        var fromStation = AsLatitudesOn(cap);
        double radius = Arcs.OnSphere(fromStation.Middle, fromStation).Farthest;
        var (latitude, longitude) = cap.OnEarth(Middle);
        double south = Math.Max(-90, latitude - radius);
        double north = Math.Min(90, latitude + radius);
        double reach = LongitudeReach(latitude, radius);
        return new Sector(south, north, longitude - reach, longitude + reach);
    }

    /// <summary>How far east and west of its centre a circle reaches.</summary>
    private static double LongitudeReach(double latitude, double radius)
    {
        bool holdsPole = Math.Abs(latitude) + radius >= 90;
        if (holdsPole)
        {
            return 180;
        }

        double sine = Degrees.Sin(radius) / Degrees.Cos(latitude);
        double cosine = Math.Sqrt(Math.Max(0, 1 - sine * sine));
        return Degrees.Atan2(sine, cosine);
    }
}
