using System.Globalization;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace EqualAreaGrid.Numerics;

/// <summary>Converts a float to the double that it prints as: 42.1f is 42.1, and not 42.099998474121094.</summary>
/// <remarks>
/// Scale a float by a power of ten until its neighbours are less than 1 away. At most one integer then rounds to it,
/// and that is its shortest decimal. If none does, one more digit is enough. This is the idea of Giulietti's Schubfach.
/// </remarks>
internal static class PrintedFloat
{
    private const int FractionBits = 52;
    private const long ExponentBits = 0x7FFL << FractionBits;
    private const int Exponents = 1 << 11;

    /// <summary>The distance from a power of two to the next float, relative to that power.</summary>
    private const double RelativeUlp = 1.0 / (1 << 23);

    private const double MaxExactPowerOfTen = 1e22;

    private static readonly double[] ExactPowersOfTen = ListExactPowersOfTen();

    /// <summary>
    /// The largest power of ten that leaves a float's neighbours less than 1 away, indexed by the float's exponent as a
    /// double. It is NaN where that power or the next is not an exact double.
    /// </summary>
    private static readonly double[] ScaleByExponent = ListScales();

    [MethodImpl(Hot.Loop)]
    public static double ToDouble(float number)
    {
        double exact = number;
        if (exact == 0 || !double.IsFinite(exact))
        {
            return exact;
        }

        long exponent = BitConverter.DoubleToInt64Bits(exact) & ExponentBits;
        double power = BitConverter.Int64BitsToDouble(exponent);
        double ten = ScaleByExponent[exponent >> FractionBits];
        double roundingError = Math.Abs(Math.Round(exact * ten) - exact * ten);

        // Below a power of two, the neighbour is nearer.
        if (Math.Abs(exact) == power && roundingError != 0)
        {
            return ViaText(number);
        }

        if (double.IsNaN(roundingError))
        {
            return ExtremeToDouble(number, gap: power * RelativeUlp);
        }

        double scale = roundingError > power * (RelativeUlp / 2) * ten ? ten * 10 : ten;
        return Math.Round(exact * scale) / scale;
    }

    /// <summary>Converts the first numbers of an array, which must all be exact floats.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ConvertInPlace(double[] numbers, int count)
    {
        int done = 0;
#if NET
        done = Avx2.IsSupported ? ConvertVectors(numbers.AsSpan(0, count)) : 0;
#endif
        for (int i = done; i < count; i++)
        {
            numbers[i] = ToDouble((float)numbers[i]);
        }
    }

#if NET
    /// <summary>The vector form of <see cref="ToDouble"/>. Returns how many numbers filled whole vectors.</summary>
    [MethodImpl(Hot.Loop)]
    private static unsafe int ConvertVectors(Span<double> numbers)
    {
        int lanes = Vector256<double>.Count;
        int total = numbers.Length - numbers.Length % lanes;
        fixed (double* start = numbers)
        fixed (double* tens = ScaleByExponent)
        {
            for (double* next = start; next < start + total; next += lanes)
            {
                var exact = Vector256.Load(next);
                var size = Vector256.Abs(exact);
                var power = exact & Vector256.Create(ExponentBits).AsDouble();
                var ten = Vector256.Create(
                    tens[ExponentAt(next)],
                    tens[ExponentAt(next + 1)],
                    tens[ExponentAt(next + 2)],
                    tens[ExponentAt(next + 3)]
                );
                var roundingError = Vector256.Abs(Avx.RoundToNearestInteger(exact * ten) - exact * ten);
                var scale = Avx.BlendVariable(
                    ten,
                    ten * 10,
                    Vector256.GreaterThan(roundingError, power * (RelativeUlp / 2) * ten)
                );
                var printed = Avx.RoundToNearestInteger(exact * scale) / scale;

                // Zero and NaN stay as they are. The scalar code converts the other lanes that are not certain.
                var zero = Vector256<double>.Zero;
                var isSure =
                    Vector256.Equals(roundingError, zero)
                    | (Vector256.GreaterThan(roundingError, zero) & Vector256.GreaterThan(size, power));
                Avx.BlendVariable(exact, printed, isSure).Store(next);
                int unsureLanes = Avx.MoveMask(Avx.AndNot(isSure, Vector256.GreaterThan(size, zero)));
                for (int lane = 0; unsureLanes != 0; lane++, unsureLanes >>= 1)
                {
                    next[lane] = (unsureLanes & 1) == 0 ? next[lane] : ToDouble((float)next[lane]);
                }
            }
        }

        return total;

        // Four loads are quicker than one gather, on most processors.
        [MethodImpl(Hot.Inline)]
        static ulong ExponentAt(double* number) => *(ulong*)number << 1 >> (FractionBits + 1);
    }
#endif

    /// <summary>Converts a float so large or so small that its scale is not in the table.</summary>
    [MethodImpl(Hot.Loop)]
    private static double ExtremeToDouble(float number, double gap)
    {
        int place = (int)Math.Floor(Math.Log10(gap)) + 1;
        double shorter = RoundedAt(place, number);
        double printed = (float)shorter == number ? shorter : RoundedAt(place - 1, number);
        return double.IsNaN(shorter + printed) ? ViaText(number) : printed;
    }

    /// <summary>
    /// Rounds to a multiple of 10 to the power <paramref name="place"/>; NaN if the result might be inexact.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static double RoundedAt(int place, double number)
    {
        double[] tens = ExactPowersOfTen;
        int last = tens.Length - 1;
        if (Math.Abs(place) <= last)
        {
            double ten = tens[Math.Abs(place)];
            return place >= 0 ? Math.Round(number / ten) * ten : Math.Round(number * ten) / ten;
        }
#if NET
        if (place < 0 && -place <= 2 * last)
        {
            // The power is the sum of two doubles, and the remainder of the division corrects the quotient.
            double high = tens[last] * tens[-place - last];
            double low = Math.FusedMultiplyAdd(tens[last], tens[-place - last], -high);
            double digits = Math.Round(number * high);
            double quotient = digits / high;
            return quotient + (Math.FusedMultiplyAdd(-quotient, high, digits) - quotient * low) / high;
        }
#endif
        return double.NaN;
    }

    private static double ViaText(float number) =>
        double.Parse(number.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double[] ListExactPowersOfTen()
    {
        List<double> tens = [1];
        while (tens[^1] < MaxExactPowerOfTen)
        {
            tens.Add(10 * tens[^1]);
        }

        return [.. tens];
    }

    private static double[] ListScales()
    {
        double[] tens = new double[Exponents];
        for (long exponent = 0; exponent < Exponents; exponent++)
        {
            double gap = BitConverter.Int64BitsToDouble(exponent << FractionBits) * RelativeUlp;
            double ten = 1;
            while (gap * ten * 10 < 1 && ten < MaxExactPowerOfTen)
            {
                ten *= 10;
            }

            tens[exponent] = gap <= 1 && ten < MaxExactPowerOfTen ? ten : double.NaN;
        }

        return tens;
    }
}
