using System.Globalization;

namespace EqualAreaGrid.Maps;

/// <summary>Round numbers for a scale.</summary>
internal static class Ticks
{
    private static readonly int[] RoundDigits = [1, 2, 5];

    /// <summary>Multiples of 1, 2 or 5 times a power of ten, no more than one over so many, and no closer than a least step.</summary>
    public static List<double> Linear(double low, double high, int most, double leastStep = 0)
    {
        double rough = Math.Max(
            high / most - low / most,
            Math.Max(leastStep, 1e-13 * Math.Max(Math.Abs(low), Math.Abs(high)))
        );
        if (low == high || rough < 1e-300)
        {
            return [low];
        }

        int power = (int)Math.Floor(Math.Log10(rough)),
            digit = Array.Find([.. RoundDigits, 10], digit => Round(digit, power) >= rough);
        double step = Round(digit, power),
            first = Math.Ceiling(low / step - 1e-9);
        return
        [
            .. Enumerable
                .Range(0, (int)(high / step - first + 1 + 1e-9))
                .Select(i => Round((first + i) * digit, power)),
        ];
    }

    /// <summary>Powers of ten, with the twos and fives where there are few.</summary>
    public static List<double> Logarithmic(double low, double high)
    {
        int first = (int)Math.Floor(Math.Log10(low)),
            decades = (int)Math.Log10(high) - first + 1;
        return
        [
            .. Enumerable
                .Range(first, decades)
                .SelectMany(power => RoundDigits.Take(high / low > 1000 ? 1 : 3).Select(digit => Round(digit, power)))
                .Where(tick => tick >= low && tick <= high),
        ];
    }

    public static string Text(double tick) =>
        tick.ToString(
            tick == 0 || Math.Abs(tick) is >= 1e-4 and < 1e9 ? "#,0.############" : "0.############e0",
            CultureInfo.InvariantCulture
        );

    /// <summary>Dividing by an exact power of ten gives the double nearest to 0.3, which multiplying by 0.1 does not.</summary>
    private static double Round(double digits, int power) =>
        0 + (power < 0 ? digits / Math.Pow(10, -power) : digits * Math.Pow(10, power));
}
