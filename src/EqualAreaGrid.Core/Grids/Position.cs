using System.Runtime.CompilerServices;

namespace EqualAreaGrid;

/// <summary>A position in the terms of its surface.</summary>
/// <param name="Level">What is constant along a ring: latitude, elevation or range.</param>
/// <param name="Angle">The papers' θ: longitude or azimuth.</param>
internal readonly record struct Position(double Level, double Angle)
{
    public const double MaxLatitude = 90;
    public const double MaxAngle = 360;
    public const double MaxLength = 1e100;

    /// <summary>Whether such a position exists at all, inside a grid or not. NaN does not.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsPossible(Coordinates coordinates, double first, double second) =>
        coordinates switch
        {
            Coordinates.XY => Math.Abs(first) <= MaxLength && Math.Abs(second) <= MaxLength,
            Coordinates.RangeAzimuth => first is >= 0 and <= MaxLength && Math.Abs(second) <= MaxAngle,
            _ => Math.Abs(first) <= MaxLatitude && Math.Abs(second) <= MaxAngle,
        };
}
