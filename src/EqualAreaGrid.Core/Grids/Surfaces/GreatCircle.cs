using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

internal static class GreatCircle
{
    /// <summary>
    /// The arc between two latitudes and longitudes, and the bearing on which it sets out, in degrees.
    /// </summary>
    public static (double Arc, double Bearing) Course(Position from, Position to)
    {
        // Built on differences, so that positions a hair apart keep their digits.
        double eastward = to.Angle - from.Angle;
        double northward = to.Level - from.Level;
        double cosLatitude = Degrees.Cos(to.Level);
        double bend = 2 * cosLatitude * Numbers.Square(Degrees.Sin(eastward / 2));

        // The direction of the far position from the centre of the Earth, as seen at the near one.
        double east = cosLatitude * Degrees.Sin(eastward);
        double north = Degrees.Sin(northward) + Degrees.Sin(from.Level) * bend;
        double up = Degrees.Cos(northward) - Degrees.Cos(from.Level) * bend;

        double arc = Degrees.Atan2(Math.Sqrt(east * east + north * north), up);
        double bearing = Degrees.Atan2(east, north);
        return (arc, bearing);
    }
}
