using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace EqualAreaGrid.Parsing;

/// <summary>
/// The fast path for plain numbers: digits, with at most a minus and one decimal mark. It returns NaN for anything
/// else, which <see cref="NumberParser"/> must then parse.
/// </summary>
internal static class PlainNumbers
{
    private const int MaxDigits = 19;

#if NET
    private static ReadOnlySpan<double> PowersOfTen =>
#else
    private static readonly double[] PowersOfTen =
#endif
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19];

    [MethodImpl(Hot.Loop)]
    public static double Parse(ReadOnlySpan<char> text, DecimalMark decimalMark)
    {
        // The length of the sign: 1 or 0.
        int minus = text is ['-', ..] ? 1 : 0;
        int mark = -1;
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

        int markLength = mark < 0 ? 0 : 1;
        int digitCount = text.Length - minus - markLength;
        if (digitCount is 0 or > MaxDigits)
        {
            return double.NaN;
        }

        // The mark of 1,234 or 1.234 may separate thousands.
        int decimals = mark < 0 ? 0 : text.Length - mark - 1;
        if (decimals == 3 && decimalMark.IsDecimal(text[mark]) != true)
        {
            return double.NaN;
        }

        if (digits > Numbers.MaxExactInteger)
        {
            int sign = 1 - 2 * minus;
            return sign * LongValueOf(digits, PowersOfTen[decimals]);
        }

        return ValueOf(digits, decimals, minus);
    }

#if NET
    /// <summary>
    /// Parses a field inside a larger buffer, all its digits in one vector: a loop over them would mispredict where it
    /// ends. It also returns NaN for a field too long for a vector, or too near the start of the buffer.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static double ParseInBuffer(char[] text, int start, int end, DecimalMark decimalMark)
    {
        const int Lanes = 16;

        // The length of the sign, 1 or 0, is found without a branch: the signs in a column cannot be predicted.
        int minus = Unsafe.BitCast<bool, byte>(text[start] == '-');
        int length = end - start - minus;
        if (length is < 1 or > Lanes || end < Lanes || !BitConverter.IsLittleEndian)
        {
            return double.NaN;
        }

        // The field ends in the last lane. The lanes before it become zeros.
        var window = text.AsSpan(end - Lanes, Lanes);
        var lanes = Vector128.Create((sbyte)0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        var inField = Vector128.GreaterThanOrEqual(lanes, Vector128.Create((sbyte)(Lanes - length))).AsByte();
        var digits = (Vectors.NarrowToBytes(window) - Vector128.Create((byte)'0')) & inField;

        // One bit for each lane that holds no digit.
        uint nonDigits = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits();
        int decimals = 0;
        if (nonDigits != 0)
        {
            // One character may be other than a digit: a point or a comma, with a digit beside it.
            int mark = BitOperations.Log2(nonDigits);
            if (nonDigits != 1u << mark || window[mark] is not ('.' or ',') || length == 1)
            {
                return double.NaN;
            }

            // The mark of 1,234 or 1.234 may separate thousands.
            decimals = Lanes - 1 - mark;
            if (decimals == 3 && decimalMark.IsDecimal(window[mark]) != true)
            {
                return double.NaN;
            }

            // The digits before the mark move up over it.
            var movedUp = Vector128.Shuffle(
                digits,
                Vector128.Create((byte)255, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)
            );
            var afterMark = Vector128.GreaterThan(lanes, Vector128.Create((sbyte)mark)).AsByte();
            digits = Vector128.ConditionalSelect(afterMark, digits, movedUp);
        }

        ulong joined = CombineDigits(digits);
        return joined <= Numbers.MaxExactInteger ? ValueOf(joined, decimals, minus) : double.NaN;
    }

    /// <summary>
    /// Combines sixteen digits into one number. Each multiplication adds a lane's lower half, scaled, to its upper
    /// half.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static ulong CombineDigits(Vector128<byte> digits)
    {
        const ushort ToTwos = (10 << 8) | 1;
        const uint ToFours = (100 << 16) | 1;
        const ulong ToEights = (10_000UL << 32) | 1;

        var twos = (digits.AsUInt16() * Vector128.Create(ToTwos)) >>> 8;
        var fours = ((twos.AsUInt32() * Vector128.Create(ToFours)) >>> 16).AsUInt64();
        ulong firstEight = (fours[0] * ToEights) >> 32;
        ulong lastEight = (fours[1] * ToEights) >> 32;
        return firstEight * 100_000_000 + lastEight;
    }

    /// <summary>
    /// Divides more digits than a double holds exactly, such as the 17 that programs print. The remainder of the
    /// division is exact, and corrects the quotient to within a few parts in 2⁵³ of the correction. If even that could
    /// change the rounding, this returns NaN.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static double LongValueOf(ulong digits, double power)
    {
        const double Margin = 1.0 / (1L << 48);
        double rounded = digits;
        long lostInRounding = (long)(digits - (ulong)rounded);
        double quotient = rounded / power;
        double remainder = Math.FusedMultiplyAdd(-quotient, power, rounded);
        double correction = (remainder + lostInRounding) / power;

        double undercorrected = quotient + correction * (1 - Margin);
        double overcorrected = quotient + correction * (1 + Margin);
        return undercorrected == overcorrected ? undercorrected : double.NaN;
    }
#else
    public static double ParseInBuffer(char[] text, int start, int end, DecimalMark decimalMark) =>
        Parse(text.AsSpan(start, end - start), decimalMark);

    private static double LongValueOf(ulong _, double _1) => double.NaN;
#endif

    /// <summary>Both operands are exact, so the one division rounds correctly.</summary>
    [MethodImpl(Hot.Inline)]
    private static double ValueOf(ulong digits, int decimals, int minus)
    {
        // Multiplying by the sign takes no branch.
        int sign = 1 - 2 * minus;
        return (long)digits * sign / PowersOfTen[decimals];
    }
}
