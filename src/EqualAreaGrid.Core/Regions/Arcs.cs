using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>Finds the least and the greatest distance from a point to a sector.</summary>
internal static class Arcs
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
        double leastTurn = sector.TurnFrom(point.Angle);
        double foot = point.Level * Degrees.Cos(leastTurn);
        double nearestRange = Math.Clamp(foot, sector.Low, sector.High);
        double nearest = LengthTo(point, nearestRange, leastTurn);

        double mostTurn = 180 - sector.TurnFrom(point.Angle + 180);
        double farthest = Math.Max(LengthTo(point, sector.Low, mostTurn), LengthTo(point, sector.High, mostTurn));
        return (nearest, farthest);
    }

    /// <summary>
    /// The nearest point is on the sector's nearest meridian: at an end, or at the foot of the perpendicular.
    /// </summary>
    private static double NearestOnSphere(Position point, Sector sector)
    {
        double turn = sector.TurnFrom(point.Angle);
        double foot = FootOnMeridian(point.Level, turn);
        if (foot >= sector.Low && foot <= sector.High)
        {
            return ArcTo(point, foot, turn);
        }

        return Math.Min(ArcTo(point, sector.Low, turn), ArcTo(point, sector.High, turn));
    }

    /// <summary>
    /// Returns the latitude at which the perpendicular from a point meets a meridian <paramref name="turn"/> degrees
    /// away.
    /// </summary>
    private static double FootOnMeridian(double latitude, double turn)
    {
        if (turn == 0)
        {
            return latitude;
        }

        return Degrees.Atan2(Degrees.Sin(latitude), Degrees.Cos(latitude) * Degrees.Cos(turn));
    }

    private static double ArcTo(Position point, double latitude, double turn) =>
        GreatCircle.Course(new Position(point.Level, 0), new Position(latitude, turn)).Arc;

    /// <summary>The law of cosines, in the form that keeps its digits for points that are close together.</summary>
    private static double LengthTo(Position point, double range, double turn)
    {
        double outwardSquared = Numbers.Square(range - point.Level);
        double sidewaysSquared = 4 * range * point.Level * Numbers.Square(Degrees.Sin(turn / 2));
        return Math.Sqrt(outwardSquared + sidewaysSquared);
    }
}
