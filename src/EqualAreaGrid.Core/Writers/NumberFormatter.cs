using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Formats numbers as .NET does under the invariant culture, but several times as fast, since a table of statistics is
/// mostly numbers. Each method writes at an index with room for <see cref="MaxLength"/> characters, and returns the
/// index after the last one written.
/// </summary>
internal static class NumberFormatter
{
    public const int MaxLength = 32;

    private static readonly ulong[] PowersOfTen = ShortestDigits.Powers(10, highest: 19);

    [MethodImpl(Hot.Loop)]
    public static int Write(long number, char[] text, int index)
    {
        if (number < 0)
        {
            text[index++] = '-';
        }

        ulong magnitude = number < 0 ? 0 - (ulong)number : (ulong)number;
        return WriteDigits(magnitude, CountDigits(magnitude), text, index);
    }

    [MethodImpl(Hot.Loop)]
    public static int Write(double number, char[] text, int index)
    {
        if (number == 0)
        {
            text[index] = '0';
            return index + 1;
        }

        if (!ShortestDigits.TryFind(Math.Abs(number), out ulong digits, out int decimals))
        {
            string exact = Numbers.ToRoundTripString(number);
            exact.CopyTo(0, text, index, exact.Length);
            return index + exact.Length;
        }

        if (number < 0)
        {
            text[index++] = '-';
        }

        int length = CountDigits(digits);
        int integerDigits = length - decimals;
        if (integerDigits < -3)
        {
            return WriteScientific(digits, length, 1 - integerDigits, text, index);
        }

        // A number below 1 gets its leading zeros, as in 0.005, by being padded to more digits.
        return WriteWithPoint(digits, Math.Max(length, decimals + 1), decimals, text, index);
    }

    /// <summary>Writes a number with a negative exponent, such as 7.8E-08.</summary>
    [MethodImpl(Hot.Inline)]
    private static int WriteScientific(ulong digits, int length, int negatedExponent, char[] text, int index)
    {
        index = WriteWithPoint(digits, length, length - 1, text, index);
        text[index++] = 'E';
        text[index++] = '-';
        return WriteDigits((ulong)negatedExponent, 2, text, index);
    }

    [MethodImpl(Hot.Inline)]
    private static int WriteWithPoint(ulong digits, int length, int decimals, char[] text, int index)
    {
        if (decimals == 0)
        {
            return WriteDigits(digits, length, text, index);
        }

        // Write the digits one position to the right, then move the integer part back to make room for the point.
        int end = WriteDigits(digits, length, text, index + 1);
        int point = index + length - decimals;
        for (int i = index; i < point; i++)
        {
            text[i] = text[i + 1];
        }

        text[point] = '.';
        return end;
    }

    /// <summary>
    /// Writes a fixed number of digits, padded with leading zeros. Two at a time halves the chain of divisions.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static int WriteDigits(ulong digits, int length, char[] text, int index)
    {
        int next = index + length;
        while (next - index >= 2)
        {
            ulong rest = digits / 100;
            uint pair = (uint)(digits - 100 * rest);
            text[--next] = (char)('0' + pair % 10);
            text[--next] = (char)('0' + pair / 10);
            digits = rest;
        }

        if (next > index)
        {
            text[index] = (char)('0' + digits);
        }

        return index + length;
    }

    /// <summary>
    /// Counts decimal digits. The bit length, read from the number's exponent as a double, gives the count to within
    /// one. 1233 / 2¹² is log₁₀ 2.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static int CountDigits(ulong digits)
    {
        ulong odd = digits | 1;
        int bits = (int)(BitConverter.DoubleToInt64Bits(odd) >> 52) - 1022;
        int length = (bits * 1233) >> 12;
        return odd >= PowersOfTen[length] ? length + 1 : length;
    }
}
