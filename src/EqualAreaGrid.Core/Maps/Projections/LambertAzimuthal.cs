using System.Runtime.CompilerServices;
using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.Maps;

/// <summary>Lambert's azimuthal equal-area projection of the unit sphere, with x eastward and y northward.</summary>
internal sealed class LambertAzimuthal(Point center)
{
    private readonly double _sinCenterLatitude = Degrees.Sin(center.Y);
    private readonly double _cosCenterLatitude = Degrees.Cos(center.Y);

    public Point Center => center;

    /// <summary>Converts degrees of arc from the centre to a projected radius.</summary>
    public static double RadiusOf(double arc) => 2 * Degrees.Sin(arc / 2);

    public static double ArcOf(double radius) => 2 * Math.Asin(Math.Min(1, radius / 2)) * Degrees.PerRadian;

    /// <summary>Returns a box that bounds a circle with a radius in degrees, plus a 10% margin.</summary>
    public static EarthBox BoundsAround(Point lonLat, double arc)
    {
        double paddedArc = 1.1 * arc;
        bool holdsPole = Math.Abs(lonLat.Y) + paddedArc >= 90;
        double halfSpan = holdsPole
            ? 180
            : Math.Asin(Degrees.Sin(paddedArc) / Degrees.Cos(lonLat.Y)) * Degrees.PerRadian;
        return new(
            lonLat.X - halfSpan,
            lonLat.X + halfSpan,
            Math.Max(-90, lonLat.Y - paddedArc),
            Math.Min(90, lonLat.Y + paddedArc)
        );
    }

    [MethodImpl(Hot.Loop)]
    public Point Project(Point lonLat)
    {
        double deltaLongitude = (lonLat.X - center.X) * Degrees.ToRadians;
        double sinLatitude = Math.Sin(lonLat.Y * Degrees.ToRadians);
        double cosLatitude = Math.Cos(lonLat.Y * Degrees.ToRadians);
        double outward = cosLatitude * Math.Cos(deltaLongitude);
        double cosArc = _sinCenterLatitude * sinLatitude + _cosCenterLatitude * outward;
        if (cosArc < -1 + 1e-12)
        {
            // The centre's antipode projects to the whole circle of radius 2. Any point of that circle will do.
            return new Point(2, 0);
        }

        double scale = Math.Sqrt(2 / (1 + cosArc));
        return new Point(
            scale * cosLatitude * Math.Sin(deltaLongitude),
            scale * (_cosCenterLatitude * sinLatitude - _sinCenterLatitude * outward)
        );
    }

    /// <summary>Returns a projected point's longitude, within 180° of the centre's, and its latitude.</summary>
    [MethodImpl(Hot.Loop)]
    public Point Invert(Point point)
    {
        double radiusSquared = point.X * point.X + point.Y * point.Y;
        double inverseScale = Math.Sqrt(Math.Max(0, 1 - radiusSquared / 4));
        double cosArc = 1 - radiusSquared / 2;
        double east = inverseScale * point.X;
        double north = inverseScale * point.Y;
        double outward = _cosCenterLatitude * cosArc - _sinCenterLatitude * north;
        double latitude = Math.Atan2(
            _sinCenterLatitude * cosArc + _cosCenterLatitude * north,
            Math.Sqrt(outward * outward + east * east)
        );
        return new Point(center.X + Math.Atan2(east, outward) * Degrees.PerRadian, latitude * Degrees.PerRadian);
    }
}
