using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Regions;

/// <summary>The positions between two levels and two angles. <paramref name="East"/> is 0 to 360 beyond <paramref name="West"/>.</summary>
internal readonly record struct Sector(double Low, double High, double West, double East)
{
    public double Width => East - West;

    public Position Middle => new((Low + High) / 2, (West + East) / 2);

    public static Sector Between(double level, double other, double west, double east) =>
        new(Math.Min(level, other), Math.Max(level, other), west, east);

    /// <summary>How far east of <see cref="West"/> an angle lies, from 0 to 360.</summary>
    public double Offset(double angle) => Degrees.Positive(angle - West);

    /// <summary>The smallest turn from an angle to one in the sector.</summary>
    public double TurnFrom(double angle) =>
        Offset(angle) is var offset && offset <= Width ? 0 : Math.Min(offset - Width, 360 - offset);
}
