using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>Lambert's azimuthal equal-area projection of the unit sphere, with x eastward and y northward.</summary>
internal sealed class Lambert(Point center)
{
    private readonly double _sin = Degrees.Sin(center.Y);
    private readonly double _cos = Degrees.Cos(center.Y);

    public Point Center => center;

    /// <summary>Converts degrees of arc from the centre to a projected radius.</summary>
    public static double RadiusOf(double arc) => 2 * Degrees.Sin(arc / 2);

    public static double ArcOf(double radius) => 2 * Math.Asin(Math.Min(1, radius / 2)) * Degrees.PerRadian;

    /// <summary>Returns a box that bounds a circle with a radius in degrees, plus a 10% margin.</summary>
    public static EarthBox BoxRound(Point place, double arc)
    {
        double reach = 1.1 * arc;
        bool holdsPole = Math.Abs(place.Y) + reach >= 90;
        double east = holdsPole ? 180 : Math.Asin(Degrees.Sin(reach) / Degrees.Cos(place.Y)) * Degrees.PerRadian;
        return new(place.X - east, place.X + east, Math.Max(-90, place.Y - reach), Math.Min(90, place.Y + reach));
    }

    [MethodImpl(Hot.Loop)]
    public Point Project(Point place)
    {
        double eastward = (place.X - center.X) * Degrees.ToRadians;
        double sinLatitude = Math.Sin(place.Y * Degrees.ToRadians);
        double cosLatitude = Math.Cos(place.Y * Degrees.ToRadians);
        double outward = cosLatitude * Math.Cos(eastward);
        double up = _sin * sinLatitude + _cos * outward;
        if (up < -1 + 1e-12)
        {
            // The centre's antipode projects to the whole circle of radius 2. Any point of that circle will do.
            return new Point(2, 0);
        }

        double stretch = Math.Sqrt(2 / (1 + up));
        return new Point(stretch * cosLatitude * Math.Sin(eastward), stretch * (_cos * sinLatitude - _sin * outward));
    }

    /// <summary>Returns a projected point's longitude, within 180° of the centre's, and its latitude.</summary>
    [MethodImpl(Hot.Loop)]
    public Point Invert(Point point)
    {
        double square = point.X * point.X + point.Y * point.Y;
        double shrink = Math.Sqrt(Math.Max(0, 1 - square / 4));
        double up = 1 - square / 2;
        double east = shrink * point.X;
        double north = shrink * point.Y;
        double outward = _cos * up - _sin * north;
        double latitude = Math.Atan2(_sin * up + _cos * north, Math.Sqrt(outward * outward + east * east));
        return new Point(center.X + Math.Atan2(east, outward) * Degrees.PerRadian, latitude * Degrees.PerRadian);
    }
}
