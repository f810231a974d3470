using System.Globalization;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Maps;

/// <summary>Chooses and formats tick values. A "nice" number is 1, 2 or 5 times a power of ten.</summary>
internal static class NiceTicks
{
    private static readonly int[] NiceMultipliers = [1, 2, 5];

    /// <summary>Returns the multiples of a nice step that lie in a range.</summary>
    /// <param name="low">The start of the range.</param>
    /// <param name="high">The end of the range.</param>
    /// <param name="maxSteps">The maximum number of steps in the range.</param>
    /// <param name="minStep">The smallest step allowed.</param>
    public static List<double> Linear(double low, double high, int maxSteps, double minStep = 0)
    {
        double evenStep = high / maxSteps - low / maxSteps;
        double minReadableStep = 1e-13 * Math.Max(Math.Abs(low), Math.Abs(high));
        double roughStep = Math.Max(evenStep, Math.Max(minStep, minReadableStep));
        if (low == high || roughStep < 1e-300)
        {
            return [low];
        }

        int power = (int)Math.Floor(Math.Log10(roughStep));
        int multiplier = Array.Find([.. NiceMultipliers, 10], candidate =>
            TimesPowerOfTen(candidate, power) >= roughStep
        );
        double step = TimesPowerOfTen(multiplier, power);

        // The tolerance keeps a tick that rounding has put just beyond an end of the range.
        const double Tolerance = 1e-9;
        double firstMultiple = Math.Ceiling(low / step - Tolerance);
        int count = (int)(high / step - firstMultiple + 1 + Tolerance);
        List<double> ticks = [];
        for (int i = 0; i < count; i++)
        {
            ticks.Add(TimesPowerOfTen((firstMultiple + i) * multiplier, power));
        }

        return ticks;
    }

    /// <summary>Returns the powers of ten in a range; for up to three decades, also 2 and 5 times each.</summary>
    public static List<double> Logarithmic(double low, double high)
    {
        int firstPower = (int)Math.Floor(Math.Log10(low));
        int lastPower = (int)Math.Log10(high);
        int[] multipliers = high / low > 1000 ? [1] : NiceMultipliers;
        List<double> ticks = [];
        for (int power = firstPower; power <= lastPower; power++)
        {
            foreach (int multiplier in multipliers)
            {
                double tick = TimesPowerOfTen(multiplier, power);
                if (tick >= low && tick <= high)
                {
                    ticks.Add(tick);
                }
            }
        }

        return ticks;
    }

    public static string Format(double tick)
    {
        bool isFixedPoint = tick == 0 || Math.Abs(tick) is >= 1e-4 and < 1e9;
        string format = isFixedPoint ? "#,0.############" : "0.############e0";
        return tick.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Formats a limit of a scale. An integer below 10⁹ is written in full. Any other value gets three significant
    /// digits, and one more for each order of magnitude by which it exceeds the scale's span.
    /// </summary>
    public static string FormatLimit(double limit, double span)
    {
        if (limit % 1 == 0 && Math.Abs(limit) < 1e9)
        {
            return Format(limit);
        }

        double moreDigits = Math.Floor(Math.Log10(Math.Abs(limit))) - Math.Floor(Math.Log10(span));
        int digits = 3 + (int)Math.Clamp(moreDigits, 0, 10);
        string rounded = limit.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
        return Numbers.TryParse(rounded.AsSpan(), out double value) ? Format(value) : rounded;
    }

    /// <summary>Returns the largest nice number that does not exceed a positive value.</summary>
    public static double FloorToNice(double value)
    {
        int power = (int)Math.Floor(Math.Log10(value));
        int multiplier = NiceMultipliers.LastOrDefault(candidate => TimesPowerOfTen(candidate, power) <= value);
        return TimesPowerOfTen(Math.Max(1, multiplier), power);
    }

    private static double TimesPowerOfTen(double mantissa, int power)
    {
        // Dividing by an exact power of ten gives the double nearest to 0.3, which multiplying by 0.1 does not.
        double value = power < 0 ? mantissa / Math.Pow(10, -power) : mantissa * Math.Pow(10, power);

        // Adding zero turns −0 into 0.
        return value + 0;
    }
}
