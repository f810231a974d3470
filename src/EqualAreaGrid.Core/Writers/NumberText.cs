using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Formats numbers as .NET does under the invariant culture, but several times as fast, since a table of statistics is
/// mostly numbers. Each method writes at an index with room for <see cref="MostLength"/> characters, and returns the
/// index after the last one written.
/// </summary>
internal static class NumberText
{
    public const int MostLength = 32;

    private static readonly ulong[] PowersOfTen = ShortestDigits.Powers(10, highest: 19);

    [MethodImpl(Hot.Loop)]
    public static int Write(long number, char[] text, int at)
    {
        if (number < 0)
        {
            text[at++] = '-';
        }

        ulong size = number < 0 ? 0 - (ulong)number : (ulong)number;
        return WriteDigits(size, LengthOf(size), text, at);
    }

    [MethodImpl(Hot.Loop)]
    public static int Write(double number, char[] text, int at)
    {
        if (number == 0)
        {
            text[at] = '0';
            return at + 1;
        }

        if (!ShortestDigits.TryFind(Math.Abs(number), out ulong digits, out int decimals))
        {
            string exact = Numbers.ToRoundTripString(number);
            exact.CopyTo(0, text, at, exact.Length);
            return at + exact.Length;
        }

        if (number < 0)
        {
            text[at++] = '-';
        }

        int length = LengthOf(digits);
        int wholeDigits = length - decimals;
        if (wholeDigits < -3)
        {
            return WriteScientific(digits, length, 1 - wholeDigits, text, at);
        }

        // A number below 1 gets its leading zeros, as in 0.005, by being padded to more digits.
        return WriteWithPoint(digits, Math.Max(length, decimals + 1), decimals, text, at);
    }

    /// <summary>Writes a number with a negative exponent, such as 7.8E-08.</summary>
    [MethodImpl(Hot.Inline)]
    private static int WriteScientific(ulong digits, int length, int negatedExponent, char[] text, int at)
    {
        at = WriteWithPoint(digits, length, length - 1, text, at);
        text[at++] = 'E';
        text[at++] = '-';
        return WriteDigits((ulong)negatedExponent, 2, text, at);
    }

    [MethodImpl(Hot.Inline)]
    private static int WriteWithPoint(ulong digits, int length, int decimals, char[] text, int at)
    {
        if (decimals == 0)
        {
            return WriteDigits(digits, length, text, at);
        }

        // Write the digits one position to the right, then move the integer part back to make room for the point.
        int end = WriteDigits(digits, length, text, at + 1);
        int point = at + length - decimals;
        for (int i = at; i < point; i++)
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
    private static int WriteDigits(ulong digits, int length, char[] text, int at)
    {
        int next = at + length;
        while (next - at >= 2)
        {
            ulong rest = digits / 100;
            uint pair = (uint)(digits - 100 * rest);
            text[--next] = (char)('0' + pair % 10);
            text[--next] = (char)('0' + pair / 10);
            digits = rest;
        }

        if (next > at)
        {
            text[at] = (char)('0' + digits);
        }

        return at + length;
    }

    /// <summary>
    /// Counts decimal digits. The bit length, read from the number's exponent as a double, gives the count to within
    /// one. 1233 / 2¹² is log₁₀ 2.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static int LengthOf(ulong digits)
    {
        ulong odd = digits | 1;
        int bits = (int)(BitConverter.DoubleToInt64Bits(odd) >> 52) - 1022;
        int length = (bits * 1233) >> 12;
        return odd >= PowersOfTen[length] ? length + 1 : length;
    }
}
