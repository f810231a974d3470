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
    public double Offset(double angle) => Degrees.Positive(angle - West);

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
}
