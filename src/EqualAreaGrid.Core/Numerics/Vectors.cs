#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// Shorthand for the vector code. Loads and stores are unchecked: callers step through whole vectors.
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
    public static Vector<long> Within(Vector<double> value, Vector<double> min, Vector<double> max) =>
        Vector.GreaterThanOrEqual(value, min) & Vector.LessThanOrEqual(value, max);

    [MethodImpl(Hot.Inline)]
    public static bool All(Vector<long> mask) => Vector.EqualsAll(mask, Vector<long>.AllBitsSet);

    /// <summary>
    /// Converts whole numbers from 0 to 2⁵² by reading their mantissa, since AVX2 has no instruction for it.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<long> ToWhole(Vector<double> value)
    {
        var shift = new Vector<double>(TwoToThe52);
        return Vector.AsVectorInt64(value + shift) - Vector.AsVectorInt64(shift);
    }

    /// <summary>
    /// Sixteen characters as bytes. One that does not fit becomes 255, so that it cannot pass for ASCII.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static Vector128<byte> Ascii(ReadOnlySpan<char> text)
    {
        ref ushort first = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        var most = Vector128.Create((ushort)byte.MaxValue);
        var firstEight = Vector128.Min(Vector128.LoadUnsafe(ref first), most);
        var lastEight = Vector128.Min(Vector128.LoadUnsafe(ref first, 8), most);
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
}
#endif
