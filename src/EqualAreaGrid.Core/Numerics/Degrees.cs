using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// Trigonometry in degrees, good to a few units in the last place. Cell numbers must be the same on every platform, and
/// <see cref="Math.Sin"/> is whatever the C library makes it, so this uses only operations that IEEE 754 defines exactly.
/// Multiples of 90° are exact.
/// </summary>
internal static class Degrees
{
    public const double ToRadians = Math.PI / 180;
    public const double PerRadian = 180 / Math.PI;

    // Taylor coefficients of the sine: S3 = -1/3! and so on. The first term left out is below 1e-19 at 45°.
    public const double S3 = -1.0 / 6,
        S5 = -S3 / 20,
        S7 = -S5 / 42,
        S9 = -S7 / 72;
    public const double S11 = -S9 / 110,
        S13 = -S11 / 156,
        S15 = -S13 / 210,
        S17 = -S15 / 272;

    private static readonly double[] ArctangentOfQuarters =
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
        double x = angle * ToRadians,
            q = x * x;
        return x + x * q * (S3 + q * (S5 + q * (S7 + q * (S9 + q * (S11 + q * (S13 + q * (S15 + q * S17)))))));
    }

    /// <summary>The direction of (x, y), from −180 to 180; 0 at the origin.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Atan2(double y, double x)
    {
        double rise = Math.Abs(y),
            run = Math.Abs(x);
        double angle =
            rise == 0 ? 0
            : rise <= run ? AtanOfFraction(rise / run)
            : 90 - AtanOfFraction(run / rise);
        angle = x < 0 ? 180 - angle : angle;
        return y < 0 ? -angle : angle;
    }

    /// <summary>The same direction, from −180 to 180.</summary>
    public static double Signed(double angle) => angle - 360 * Math.Round(angle / 360);

    /// <summary>The same direction, from 0 to 360.</summary>
    public static double Positive(double angle) => angle - 360 * Math.Floor(angle / 360);

    [MethodImpl(Hot.Loop)]
    private static double SinShifted(double angle, int quarterTurns)
    {
        double nearest = Math.Round(angle / 90),
            rest = angle - 90 * nearest;
        int quadrant = ((int)nearest + quarterTurns) & 3;
        double value = (quadrant & 1) == 0 ? SinOfSmall(rest) : CosOfSmall(rest);
        return quadrant < 2 ? value : 0 - value;
    }

    private static double CosOfSmall(double angle)
    {
        double half = SinOfSmall(angle / 2);
        return 1 - 2 * half * half;
    }

    /// <summary>Steps from the nearest quarter by the addition formula, which leaves a series in |t| ≤ 1/8.</summary>
    [MethodImpl(Hot.Inline)]
    private static double AtanOfFraction(double tangent)
    {
        int quarters = (int)(4 * tangent + 0.5);
        double near = quarters / 4.0,
            t = (tangent - near) / (1 + tangent * near),
            q = t * t;
        double series =
            1.0 / 3
            - q
                * (
                    1.0 / 5
                    - q * (1.0 / 7 - q * (1.0 / 9 - q * (1.0 / 11 - q * (1.0 / 13 - q * (1.0 / 15 - q * (1.0 / 17))))))
                );
        return ArctangentOfQuarters[quarters] + (t - t * q * series) * PerRadian;
    }
}
