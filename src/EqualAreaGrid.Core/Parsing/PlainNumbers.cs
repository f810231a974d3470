using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using EqualAreaGrid.Numerics;
#endif

namespace EqualAreaGrid.Parsing;

/// <summary>Reads what nearly every field is: digits, with at most a minus and one decimal mark. NaN leaves a field to <see cref="NumberParser"/>.</summary>
internal static class PlainNumbers
{
    private const int MostDigits = 19;
    private const ulong LargestExact = 1UL << 53;

#if NET
    private static ReadOnlySpan<double> PowersOfTen =>
#else
    private static readonly double[] PowersOfTen =
#endif
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    [MethodImpl(Hot.Loop)]
    public static double Read(ReadOnlySpan<char> text, DecimalMark known)
    {
        int minus = text is ['-', ..] ? 1 : 0,
            mark = -1;
        ulong digits = 0;
        for (int i = minus; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = digits * 10 + digit;
            }
            else if (mark < 0 && text[i] is '.' or ',')
            {
                mark = i;
            }
            else
            {
                return double.NaN;
            }
        }

        int count = text.Length - minus - (mark < 0 ? 0 : 1),
            decimals = mark < 0 ? 0 : text.Length - mark - 1;
        return count is 0 or > MostDigits || (decimals == 3 && known.IsDecimal(text[mark]) != true) ? double.NaN
            : digits > LargestExact ? (1 - 2 * minus) * LongValueOf(digits, PowersOfTen[decimals])
            : ValueOf(digits, decimals, minus);
    }

#if NET
    /// <summary>
    /// The same for a field amid other text, all its digits at once: a loop over them would mispredict where it ends. It also
    /// gives NaN for a field too long for a vector, or too near the start of the text.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static double Skim(char[] text, int start, int end, DecimalMark known)
    {
        const int Lanes = 16;
        int minus = Unsafe.BitCast<bool, byte>(text[start] == '-'),
            length = end - start - minus;
        if (length is < 1 or > Lanes || end < Lanes || !BitConverter.IsLittleEndian)
        {
            return double.NaN;
        }

        // The field ends in the last lane. The lanes before it become zeros.
        var window = text.AsSpan(end - Lanes, Lanes);
        var lanes = Vector128.Create((sbyte)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        var digits =
            (Vectors.Ascii(window) - Vector128.Create((byte)'0'))
            & Vector128.GreaterThanOrEqual(lanes, Vector128.Create((sbyte)(Lanes - length))).AsByte();
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits();
        int decimals = 0;
        if (others != 0)
        {
            int mark = BitOperations.Log2(others);
            decimals = Lanes - 1 - mark;
            if (
                others != 1u << mark
                || window[mark] is not ('.' or ',')
                || length == 1
                || (decimals == 3 && known.IsDecimal(window[mark]) != true)
            )
            {
                return double.NaN;
            }

            // The digits before the mark move up over it.
            var moved = Vector128.Shuffle(
                digits,
                Vector128.Create((byte)255, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)
            );
            digits = Vector128.ConditionalSelect(
                Vector128.GreaterThan(lanes, Vector128.Create((sbyte)mark)).AsByte(),
                digits,
                moved
            );
        }

        return Joined(digits) is var whole and <= LargestExact ? ValueOf(whole, decimals, minus) : double.NaN;
    }

    /// <summary>Sixteen digits as one number. Each multiplication adds a lane's lower half, scaled, to its upper half.</summary>
    [MethodImpl(Hot.Inline)]
    private static ulong Joined(Vector128<byte> digits)
    {
        var twos = digits.AsUInt16() * Vector128.Create((ushort)(10 << 8 | 1)) >>> 8;
        var fours = (twos.AsUInt32() * Vector128.Create(100u << 16 | 1) >>> 16).AsUInt64();
        const ulong ToEights = 10_000UL << 32 | 1;
        return (fours[0] * ToEights >> 32) * 100_000_000 + (fours[1] * ToEights >> 32);
    }

    /// <summary>
    /// For the 17 digits in which programs print a double. The remainder of a division is exact, and corrects the quotient
    /// to within a few parts in 2⁵³ of the correction. Where even that could tip the rounding, this gives NaN.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static double LongValueOf(ulong digits, double power)
    {
        const double Doubt = 1.0 / (1L << 48);
        double rounded = digits,
            quotient = rounded / power;
        double correction =
            (Math.FusedMultiplyAdd(-quotient, power, rounded) + (long)(digits - (ulong)rounded)) / power;
        double one = quotient + correction * (1 - Doubt),
            other = quotient + correction * (1 + Doubt);
        return one == other ? one : double.NaN;
    }
#else
    public static double Skim(char[] text, int start, int end, DecimalMark known) =>
        Read(text.AsSpan(start, end - start), known);

    private static double LongValueOf(ulong _, double _1) => double.NaN;
#endif

    /// <summary>Both operands are exact, so the one division rounds correctly.</summary>
    [MethodImpl(Hot.Inline)]
    private static double ValueOf(ulong digits, int decimals, int minus) =>
        (long)digits * (1 - 2 * minus) / PowersOfTen[decimals];
}
