using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>The Hammer projection, scaled to the unit circle, with x eastward and y northward.</summary>
internal static class Hammer
{
    public static Point Project(double longitude, double latitude)
    {
        double cosLatitude = Degrees.Cos(latitude);
        double denominator = Math.Sqrt(1 + cosLatitude * Degrees.Cos(longitude / 2));
        double x = cosLatitude * Degrees.Sin(longitude / 2) / denominator;
        double y = Degrees.Sin(latitude) / denominator;
        return new Point(x, y);
    }

    /// <summary>The longitude and latitude at a point inside the circle.</summary>
    public static Point Invert(double x, double y)
    {
        double z = Math.Sqrt(1 - (x * x + y * y) / 2);
        double sinLatitude = Math.Sqrt(2) * y * z;
        double latitude = Math.Asin(Math.Clamp(sinLatitude, -1, 1)) * Degrees.PerRadian;
        double longitude = 2 * Degrees.Atan2(Math.Sqrt(2) * x * z, 2 * z * z - 1);
        return new Point(longitude, latitude);
    }
}
