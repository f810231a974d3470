using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>A float of 0.1 is 0.100000001…, which may lie in another cell than the 0.1 that its owner sees.</summary>
internal static class PrintedSingle
{
    /// <summary>A number of fewer digits is also one of six, and nine always tell one float from the next.</summary>
    private const int FewestDigits = 6;
    private const int MostDigits = 9;

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, 23).Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture)),
    ];

    /// <summary>The number with the fewest digits that is stored as this float.</summary>
    [MethodImpl(Hot.Loop)]
    public static double ValueOf(float single)
    {
        double size = Math.Abs((double)single);
        if (size is not (>= 1e-13 and < 1e6))
        {
            return size == 0 || !double.IsFinite(size) ? single : ByPrinting(single);
        }

        int decimals = 0;
        while (size * PowersOfTen[decimals] < PowersOfTen[FewestDigits - 1])
        {
            decimals++;
        }

        while (true)
        {
            // Both operands are exact, so the quotient is what parsing those digits would give.
            double rounded = Math.Round(single * PowersOfTen[decimals]) / PowersOfTen[decimals];
            if ((float)rounded == single)
            {
                return rounded;
            }

            decimals++;
        }
    }

    private static double ByPrinting(float single)
    {
        for (int digits = FewestDigits; digits <= MostDigits; digits++)
        {
            string text = ((double)single).ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
            double rounded = double.Parse(text, CultureInfo.InvariantCulture);
            if ((float)rounded == single)
            {
                return rounded;
            }
        }

        return single;
    }
}
