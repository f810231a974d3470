using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// Trigonometry in degrees, good to a few units in the last place. Cell numbers must be the same on every platform, and
/// <see cref="Math.Sin"/> is whatever the C library makes it, so this uses only operations that IEEE 754 defines
/// exactly. Multiples of 90° are exact.
/// </summary>
internal static class Degrees
{
    public const double ToRadians = Math.PI / 180;
    public const double PerRadian = 180 / Math.PI;

    // Taylor coefficients of the sine: S3 = -1/3! and so on. The first term left out is below 1e-19 at 45°.
    public const double S3 = -1.0 / 6;
    public const double S5 = -S3 / 20;
    public const double S7 = -S5 / 42;
    public const double S9 = -S7 / 72;
    public const double S11 = -S9 / 110;
    public const double S13 = -S11 / 156;
    public const double S15 = -S13 / 210;
    public const double S17 = -S15 / 272;

    /// <summary>The angles whose tangents are 0, ¼, ½, ¾ and 1.</summary>
    public static readonly double[] ArctangentOfQuarters =
    [
        0,
        14.036243467926479,
        26.56505117707799,
        36.86989764584402,
        45,
    ];

    public static double Sin(double angle) => SinShifted(angle, quarterTurns: 0);

    public static double Cos(double angle) => SinShifted(angle, quarterTurns: 1);

    /// <summary>The sine of an angle within ±45°.</summary>
    [MethodImpl(Hot.Inline)]
    public static double SinOfSmall(double angle)
    {
        double x = angle * ToRadians;
        double q = x * x;

        // Horner's rule, from the highest power down.
        double series = S15 + q * S17;
        series = S13 + q * series;
        series = S11 + q * series;
        series = S9 + q * series;
        series = S7 + q * series;
        series = S5 + q * series;
        series = S3 + q * series;
        return x + x * q * series;
    }

    /// <summary>The direction of (x, y), from −180 to 180; 0 at the origin.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Atan2(double y, double x)
    {
        double inFirstQuadrant = AngleOfSlope(Math.Abs(y), Math.Abs(x));
        double inUpperHalf = x < 0 ? 180 - inFirstQuadrant : inFirstQuadrant;
        return y < 0 ? -inUpperHalf : inUpperHalf;
    }

    /// <summary>Wraps an angle into the range from −180 to 180.</summary>
    public static double WrapSigned(double angle) => angle - 360 * Math.Round(angle / 360);

    /// <summary>Wraps an angle into the range from 0 to 360.</summary>
    public static double WrapPositive(double angle) => angle - 360 * Math.Floor(angle / 360);

    [MethodImpl(Hot.Loop)]
    private static double SinShifted(double angle, int quarterTurns)
    {
        double nearest = Math.Round(angle / 90);
        double rest = angle - 90 * nearest;
        int quadrant = ((int)nearest + quarterTurns) & 3;
        double value = (quadrant & 1) == 0 ? SinOfSmall(rest) : CosOfSmall(rest);

        // Subtracting from 0 keeps the sine of 180° from becoming −0.
        return quadrant < 2 ? value : 0 - value;
    }

    private static double CosOfSmall(double angle)
    {
        double half = SinOfSmall(angle / 2);
        return 1 - 2 * half * half;
    }

    /// <summary>The angle of a slope, from 0 to 90. The rise and the run must not be negative.</summary>
    [MethodImpl(Hot.Inline)]
    private static double AngleOfSlope(double rise, double run)
    {
        if (rise == 0)
        {
            return 0;
        }

        if (rise <= run)
        {
            return AtanOfFraction(rise / run);
        }

        return 90 - AtanOfFraction(run / rise);
    }

    /// <summary>
    /// The arctangent of a number from 0 to 1. The addition formula reduces it to the nearest quarter, which leaves a
    /// series in |t| ≤ 1/8.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static double AtanOfFraction(double tangent)
    {
        int quarters = (int)(4 * tangent + 0.5);
        double near = quarters / 4.0;
        double t = (tangent - near) / (1 + tangent * near);
        double q = t * t;

        // Horner's rule, from the highest power down.
        double series = 1.0 / 15 - q * (1.0 / 17);
        series = 1.0 / 13 - q * series;
        series = 1.0 / 11 - q * series;
        series = 1.0 / 9 - q * series;
        series = 1.0 / 7 - q * series;
        series = 1.0 / 5 - q * series;
        series = 1.0 / 3 - q * series;
        return ArctangentOfQuarters[quarters] + (t - t * q * series) * PerRadian;
    }
}
