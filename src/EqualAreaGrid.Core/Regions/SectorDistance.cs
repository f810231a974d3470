using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>Finds the least and the greatest distance from a point to a sector.</summary>
internal static class SectorDistance
{
    /// <summary>Returns the distances in degrees of arc, where levels are latitudes.</summary>
    public static (double Nearest, double Farthest) OnSphere(Position point, Sector sector)
    {
        // The farthest part of the sector is the part nearest to the point's antipode.
        var antipode = new Position(-point.Level, point.Angle + 180);
        return (NearestOnSphere(point, sector), 180 - NearestOnSphere(antipode, sector));
    }

    /// <summary>Returns the distances as lengths, where levels are ranges on a plane.</summary>
    public static (double Nearest, double Farthest) OnPlane(Position point, Sector sector)
    {
        double minAngleGap = sector.AngleGapTo(point.Angle);
        double foot = point.Level * Degrees.Cos(minAngleGap);
        double nearestRange = Math.Clamp(foot, sector.Low, sector.High);
        double nearest = LengthTo(point, nearestRange, minAngleGap);

        double maxAngleGap = 180 - sector.AngleGapTo(point.Angle + 180);
        double farthest = Math.Max(LengthTo(point, sector.Low, maxAngleGap), LengthTo(point, sector.High, maxAngleGap));
        return (nearest, farthest);
    }

    /// <summary>
    /// The nearest point is on the sector's nearest meridian: at an end, or at the foot of the perpendicular.
    /// </summary>
    private static double NearestOnSphere(Position point, Sector sector)
    {
        double angleGap = sector.AngleGapTo(point.Angle);
        double foot = FootOnMeridian(point.Level, angleGap);
        if (foot >= sector.Low && foot <= sector.High)
        {
            return ArcTo(point, foot, angleGap);
        }

        return Math.Min(ArcTo(point, sector.Low, angleGap), ArcTo(point, sector.High, angleGap));
    }

    /// <summary>
    /// Returns the latitude at which the perpendicular from a point meets a meridian <paramref name="angleGap"/>
    /// degrees away.
    /// </summary>
    private static double FootOnMeridian(double latitude, double angleGap)
    {
        if (angleGap == 0)
        {
            return latitude;
        }

        return Degrees.Atan2(Degrees.Sin(latitude), Degrees.Cos(latitude) * Degrees.Cos(angleGap));
    }

    private static double ArcTo(Position point, double latitude, double angleGap) =>
        GreatCircle.ArcAndBearing(new Position(point.Level, 0), new Position(latitude, angleGap)).Arc;

    /// <summary>The law of cosines, in the form that keeps its digits for points that are close together.</summary>
    private static double LengthTo(Position point, double range, double angleGap)
    {
        double outwardSquared = Numbers.Square(range - point.Level);
        double sidewaysSquared = 4 * range * point.Level * Numbers.Square(Degrees.Sin(angleGap / 2));
        return Math.Sqrt(outwardSquared + sidewaysSquared);
    }
}
