#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// Helpers for the vector code. Loads and stores have no bounds checks: callers step through whole vectors.
/// </summary>
internal static class Vectors
{
    private const double TwoToThe52 = 4503599627370496;

    [MethodImpl(Hot.Inline)]
    public static Vector<double> Load(ReadOnlySpan<double> source, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(source), (nuint)index);

    [MethodImpl(Hot.Inline)]
    public static void Store<T>(Vector<T> value, Span<T> target, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)index);

    [MethodImpl(Hot.Inline)]
    public static Vector<long> IsInRange(Vector<double> value, Vector<double> min, Vector<double> max) =>
        Vector.GreaterThanOrEqual(value, min) & Vector.LessThanOrEqual(value, max);

    [MethodImpl(Hot.Inline)]
    public static bool All(Vector<long> mask) => Vector.EqualsAll(mask, Vector<long>.AllBitsSet);

    /// <summary>
    /// Converts integers from 0 to 2⁵² by reading their mantissa, since AVX2 has no instruction for it.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<long> ToInt64(Vector<double> value)
    {
        var shift = new Vector<double>(TwoToThe52);
        return Vector.AsVectorInt64(value + shift) - Vector.AsVectorInt64(shift);
    }

    /// <summary>
    /// Narrows sixteen characters to bytes. A character above 255 becomes 255, so that it cannot pass for ASCII.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static Vector128<byte> NarrowToBytes(ReadOnlySpan<char> text)
    {
        ref ushort first = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        var max = Vector128.Create((ushort)byte.MaxValue);
        var firstEight = Vector128.Min(Vector128.LoadUnsafe(ref first), max);
        var lastEight = Vector128.Min(Vector128.LoadUnsafe(ref first, 8), max);
        return Vector128.Narrow(firstEight, lastEight);
    }

    /// <summary><see cref="Degrees.SinOfSmall"/>, operation for operation.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<double> SinOfSmall(Vector<double> angle)
    {
        Vector<double> x = angle * Degrees.ToRadians;
        Vector<double> q = x * x;
        var series = new Vector<double>(Degrees.S15) + q * Degrees.S17;
        series = new Vector<double>(Degrees.S13) + q * series;
        series = new Vector<double>(Degrees.S11) + q * series;
        series = new Vector<double>(Degrees.S9) + q * series;
        series = new Vector<double>(Degrees.S7) + q * series;
        series = new Vector<double>(Degrees.S5) + q * series;
        series = new Vector<double>(Degrees.S3) + q * series;
        return x + x * q * series;
    }

    /// <summary>The sine and the cosine of angles in degrees.</summary>
    [MethodImpl(Hot.Inline)]
    public static void SinCos(Vector<double> angle, out Vector<double> sine, out Vector<double> cosine)
    {
        var one = Vector<double>.One;
        var quarterTurns = Vector.Floor(angle * (1.0 / 90) + new Vector<double>(0.5));
        var sineOfRest = SinOfSmall(angle - 90 * quarterTurns);
        var cosineOfRest = Vector.SquareRoot(one - sineOfRest * sineOfRest);

        var halfTurns = Vector.Floor(quarterTurns * 0.5);
        var hasQuarterTurn = Vector.GreaterThan(quarterTurns, 2 * halfTurns);
        var hasHalfTurn = Vector.GreaterThan(halfTurns, 2 * Vector.Floor(halfTurns * 0.5));
        var sign = Vector.ConditionalSelect(hasHalfTurn, -one, one);
        sine = sign * Vector.ConditionalSelect(hasQuarterTurn, cosineOfRest, sineOfRest);
        cosine = sign * Vector.ConditionalSelect(hasQuarterTurn, -sineOfRest, cosineOfRest);
    }

    /// <summary><see cref="Degrees.Atan2"/>, with selects for its branches.</summary>
    [MethodImpl(Hot.Loop)]
    public static Vector<double> Atan2(Vector<double> y, Vector<double> x)
    {
        var zero = Vector<double>.Zero;
        var rise = Vector.Abs(y);
        var run = Vector.Abs(x);
        var isSteep = Vector.GreaterThan(rise, run);
        var shorter = Vector.ConditionalSelect(isSteep, run, rise);
        var longer = Vector.ConditionalSelect(isSteep, rise, run);
        var tangent = Vector.ConditionalSelect(Vector.Equals(longer, zero), zero, shorter / longer);

        var angle = AtanOfFraction(tangent);
        angle = Vector.ConditionalSelect(isSteep, new Vector<double>(90) - angle, angle);
        angle = Vector.ConditionalSelect(Vector.LessThan(x, zero), new Vector<double>(180) - angle, angle);
        return Vector.ConditionalSelect(Vector.LessThan(y, zero), -angle, angle);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<double> AtanOfFraction(Vector<double> tangent)
    {
        var quarters = Vector.Floor(4 * tangent + new Vector<double>(0.5));
        var nearAngle = Vector<double>.Zero;
        double[] angles = Degrees.ArctangentOfQuarters;
        for (int i = 1; i < angles.Length; i++)
        {
            var isNearest = Vector.Equals(quarters, new Vector<double>(i));
            nearAngle = Vector.ConditionalSelect(isNearest, new Vector<double>(angles[i]), nearAngle);
        }

        var near = quarters * 0.25;
        var t = (tangent - near) / (Vector<double>.One + tangent * near);
        var q = t * t;
        var series = new Vector<double>(1.0 / 15) - q * (1.0 / 17);
        series = new Vector<double>(1.0 / 13) - q * series;
        series = new Vector<double>(1.0 / 11) - q * series;
        series = new Vector<double>(1.0 / 9) - q * series;
        series = new Vector<double>(1.0 / 7) - q * series;
        series = new Vector<double>(1.0 / 5) - q * series;
        series = new Vector<double>(1.0 / 3) - q * series;
        return nearAngle + (t - t * q * series) * Degrees.PerRadian;
    }
}
#endif
