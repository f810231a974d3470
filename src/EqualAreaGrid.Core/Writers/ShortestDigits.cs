using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Finds the shortest decimal that round-trips to a given double, for magnitudes from about 1e-10 to 1e15.
/// </summary>
/// <remarks>
/// The idea is that of Giulietti's Schubfach. The number is scaled by the power of ten that puts neighbouring doubles 1
/// to 10 apart. At most one multiple of ten is then nearer to it than to a neighbour; if none is, the nearest integer
/// will do. In this range the scaling is exact in 128 bits, so it needs no tables of rounded powers.
/// </remarks>
internal static class ShortestDigits
{
    private const int FractionBits = 52;
    private const int ExponentBias = 1075;
    private const ulong HiddenBit = 1UL << FractionBits;

    /// <summary>With more halvings, the number 10 in fixed point would not fit in 63 bits.</summary>
    private const int MaxHalvings = 85;

    /// <summary>The exclusive upper limit. From here on, .NET writes an exponent.</summary>
    private const double UpperBound = 1e15;

    private static readonly ulong[] PowersOfFive = Powers(5, highest: 26);

    /// <summary>Finds magnitude = digits / 10^decimals. Returns false if the magnitude is out of range.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryFind(double magnitude, out ulong digits, out int decimals)
    {
        // magnitude = mantissa / 2^halvings.
        ulong bits = (ulong)BitConverter.DoubleToInt64Bits(magnitude);
        ulong mantissa = (bits & (HiddenBit - 1)) | HiddenBit;
        int halvings = ExponentBias - (int)(bits >> FractionBits);
        if (!(magnitude < UpperBound) || halvings > MaxHalvings)
        {
            digits = 0;
            decimals = 0;
            return false;
        }

        // 78913 / 2¹⁸ is log₁₀ 2. Scaling by 10ᵏ multiplies by 5ᵏ and cancels k of the halvings.
        decimals = ((halvings * 78913) >> 18) + 1;
        digits = RoundToShortest(mantissa, PowersOfFive[decimals], halvings - decimals);
        DropZeros(ref digits, ref decimals, 100_000_000, 8);
        DropZeros(ref digits, ref decimals, 100_000_000, 8);
        DropZeros(ref digits, ref decimals, 10_000, 4);
        DropZeros(ref digits, ref decimals, 100, 2);
        DropZeros(ref digits, ref decimals, 10, 1);
        return true;
    }

    /// <summary>Rounds mantissa × spacing / 2^shift to the integer that round-trips with the fewest digits.</summary>
    [MethodImpl(Hot.Inline)]
    private static ulong RoundToShortest(ulong mantissa, ulong spacing, int shift)
    {
        ulong high = Math.BigMul(mantissa, spacing, out ulong low);
        ulong integer = (high << (64 - shift)) | (low >> shift);
        ulong one = 1UL << shift;
        ulong fraction = low & (one - 1);

        // Below a power of two, doubles are twice as close together.
        ulong marginUp = spacing / 2;
        ulong marginDown = mantissa == HiddenBit ? spacing / 4 : marginUp;
        ulong lastDigit = integer % 10;
        ulong downToTen = lastDigit * one + fraction;
        if (downToTen <= marginDown)
        {
            return integer - lastDigit;
        }

        if (10 * one - downToTen <= marginUp)
        {
            return integer - lastDigit + 10;
        }

        // A tie goes to the even number.
        bool roundsUp = 2 * fraction + (integer & 1) > one || fraction > marginDown;
        return roundsUp ? integer + 1 : integer;
    }

    [MethodImpl(Hot.Inline)]
    private static void DropZeros(ref ulong digits, ref int decimals, ulong power, int zeros)
    {
        ulong shorter = digits / power;
        if (decimals >= zeros && shorter * power == digits)
        {
            digits = shorter;
            decimals -= zeros;
        }
    }

    public static ulong[] Powers(uint radix, int highest)
    {
        ulong[] powers = new ulong[highest + 1];
        powers[0] = 1;
        for (int i = 1; i <= highest; i++)
        {
            powers[i] = radix * powers[i - 1];
        }

        return powers;
    }
}
