using EqualAreaGrid.Numerics;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Regions;

/// <summary>The least and the greatest distance from a point to a sector.</summary>
internal static class Arcs
{
    /// <summary>In degrees, where levels are latitudes.</summary>
    public static (double Nearest, double Farthest) OnSphere(Position point, Sector sector) =>
        (Nearest(point, sector), 180 - Nearest(new(-point.Level, point.Angle + 180), sector));

    /// <summary>As lengths, where levels are ranges on a plane.</summary>
    public static (double Nearest, double Farthest) OnPlane(Position point, Sector sector)
    {
        double least = sector.TurnFrom(point.Angle),
            most = 180 - sector.TurnFrom(point.Angle + 180);
        return (
            To(Math.Clamp(point.Level * Degrees.Cos(least), sector.Low, sector.High), least),
            Math.Max(To(sector.Low, most), To(sector.High, most))
        );

        double To(double range, double turn) =>
            Math.Sqrt(
                Numbers.Square(range - point.Level) + 4 * range * point.Level * Numbers.Square(Degrees.Sin(turn / 2))
            );
    }

    /// <summary>The nearest point is on the nearest meridian: at an end, or at the foot of the perpendicular.</summary>
    private static double Nearest(Position point, Sector sector)
    {
        double turn = sector.TurnFrom(point.Angle);
        double foot =
            turn == 0
                ? point.Level
                : Degrees.Atan2(Degrees.Sin(point.Level), Degrees.Cos(point.Level) * Degrees.Cos(turn));
        return foot >= sector.Low && foot <= sector.High ? To(foot) : Math.Min(To(sector.Low), To(sector.High));

        double To(double latitude) => GreatCircle.Course(point with { Angle = 0 }, new(latitude, turn)).Arc;
    }
}
