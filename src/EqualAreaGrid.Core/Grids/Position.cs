using System.Runtime.CompilerServices;

namespace EqualAreaGrid;

/// <summary>A position in the native coordinates of a surface.</summary>
/// <param name="Level">The coordinate that is constant along a ring: latitude, elevation or range.</param>
/// <param name="Angle">The coordinate that runs along a ring: longitude or azimuth, in degrees.</param>
internal readonly record struct Position(double Level, double Angle)
{
    public const double MaxLatitude = 90;
    public const double MaxAngle = 360;
    public const double MaxLength = 1e100;

    /// <summary>True if both coordinates are in range, whether or not a grid covers them. False for NaN.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsValid(Coordinates coordinates, double first, double second) =>
        coordinates switch
        {
            Coordinates.XY => Math.Abs(first) <= MaxLength && Math.Abs(second) <= MaxLength,
            Coordinates.RangeAzimuth => first is >= 0 and <= MaxLength && Math.Abs(second) <= MaxAngle,
            _ => Math.Abs(first) <= MaxLatitude && Math.Abs(second) <= MaxAngle,
        };
}
