using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Surfaces;

internal static class GreatCircle
{
    /// <summary>
    /// Returns the great-circle distance between two positions in latitude and longitude, and the initial bearing, both
    /// in degrees.
    /// </summary>
    public static (double Arc, double Bearing) ArcAndBearing(Position from, Position to)
    {
        // Working from differences keeps the digits of positions that are very close together.
        double eastward = to.Angle - from.Angle;
        double northward = to.Level - from.Level;
        double cosLatitude = Degrees.Cos(to.Level);
        double versineTerm = 2 * cosLatitude * Numbers.Square(Degrees.Sin(eastward / 2));

        // The destination's direction from the centre of the Earth, in the start's east, north and up components.
        double east = cosLatitude * Degrees.Sin(eastward);
        double north = Degrees.Sin(northward) + Degrees.Sin(from.Level) * versineTerm;
        double up = Degrees.Cos(northward) - Degrees.Cos(from.Level) * versineTerm;

        double arc = Degrees.Atan2(Math.Sqrt(east * east + north * north), up);
        double bearing = Degrees.Atan2(east, north);
        return (arc, bearing);
    }
}
