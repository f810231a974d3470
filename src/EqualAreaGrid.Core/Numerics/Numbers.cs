using System.Globalization;

namespace EqualAreaGrid.Numerics;

internal static class Numbers
{
    /// <summary>A double holds every integer up to this one, and rounds some beyond it.</summary>
    public const long MaxExactInteger = 1L << 53;

    /// <summary>
    /// Culture-free text that parses back to the same number. Runtimes disagree about the "R" format, and a grid id
    /// must be the same everywhere, so this uses the first of 15, 16 and 17 digits that round-trips.
    /// </summary>
    public static string ToRoundTripString(double value)
    {
        double withoutNegativeZero = value == 0 ? 0 : value;
        string text = "";
        for (int digits = 15; digits <= 17; digits++)
        {
            text = withoutNegativeZero.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
            if (TryParse(text.AsSpan(), out double back) && back == value)
            {
                break;
            }
        }

        return text;
    }

    /// <summary>Reads a finite, culture-free number.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Rounds to an integer, halves up. A huge value becomes 1e18, which every limit refuses.</summary>
    public static long RoundToCount(double value) => value < 1e18 ? (long)Math.Floor(value + 0.5) : (long)1e18;

    public static bool IsExactAsDouble(long integer) => integer is >= -MaxExactInteger and <= MaxExactInteger;

    public static double Square(double value) => value * value;

    public static double Lerp(double from, double to, double fraction) =>
        fraction == 1 ? to : from + (to - from) * fraction;

    /// <summary>The least double above a finite one. It is never −0.</summary>
    public static double NextUp(double value)
    {
        if (value == 0)
        {
            return double.Epsilon;
        }

        double next = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) + Math.Sign(value));
        return next == 0 ? 0 : next;
    }

    /// <summary>The greatest double below a finite one.</summary>
    public static double NextDown(double value) => -NextUp(-value);

    /// <summary>The remainder that is never negative.</summary>
    public static long Modulo(long value, long period) => (value % period + period) % period;
}
