using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>The Mollweide projection, scaled to the unit circle, with x eastward and y northward.</summary>
internal static class Mollweide
{
    private const int NewtonSteps = 4;

    /// <summary>Solves 2θ + sin 2θ = π sin φ for t = π − 2θ, which keeps Newton's method quick at the poles.</summary>
    public static Point Project(double longitude, double latitude)
    {
        // The equation becomes t − sin t = target. Its left side is close to t³/6, which gives the first guess.
        double colatitude = 90 - Math.Abs(latitude);
        double target = 2 * Math.PI * Numbers.Square(Degrees.Sin(colatitude / 2));
        double t = Math.Pow(6 * target, 1.0 / 3);
        for (int step = 0; step < NewtonSteps && t > 1e-3; step++)
        {
            t -= (t - Math.Sin(t) - target) / (1 - Math.Cos(t));
        }

        double x = longitude / 180 * Math.Sin(t / 2);
        double y = Math.Sign(latitude) * Math.Cos(t / 2);
        return new Point(x, y);
    }

    /// <summary>The longitude and latitude at a point inside the circle.</summary>
    public static Point Invert(double x, double y)
    {
        double cosTheta = Math.Sqrt(1 - y * y);
        double sinLatitude = 2 * (Math.Asin(y) + y * cosTheta) / Math.PI;
        double latitude = Math.Asin(Math.Clamp(sinLatitude, -1, 1)) * Degrees.PerRadian;
        double longitude = 180 * x / cosTheta;
        return new Point(longitude, latitude);
    }
}
