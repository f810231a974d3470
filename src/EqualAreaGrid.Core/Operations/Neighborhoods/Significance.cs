using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>Converts z-scores to p-values. NaN marks a test that could not be made.</summary>
internal static class Significance
{
    /// <summary>Below this z the series loses under four digits; above it the continued fraction converges.</summary>
    private const double SeriesLimit = 3.5;

    private const int FractionDepth = 60;

    /// <summary>The probability that a standard normal value is at least this far from 0, on either side.</summary>
    [MethodImpl(Hot.Loop)]
    public static double TwoSidedPValue(double score)
    {
        double z = Math.Abs(score);
        double twiceDensity = Math.Sqrt(2 / Math.PI) * Math.Exp(-z * z / 2);
        if (z < SeriesLimit)
        {
            // Abramowitz and Stegun, 26.2.11: z + z³ / 3 + z⁵ / (3 · 5) + …
            double sum = 0;
            double term = z;
            for (int divisor = 3; sum + term > sum; divisor += 2)
            {
                sum += term;
                term *= z * z / divisor;
            }

            return 1 - twiceDensity * sum;
        }

        // Abramowitz and Stegun, 26.2.14: a continued fraction, evaluated backwards.
        double fraction = z;
        for (int n = FractionDepth; n > 0; n--)
        {
            fraction = z + n / fraction;
        }

        return twiceDensity / fraction;
    }

    /// <summary>Benjamini and Hochberg's (1995) adjustment of one family of p-values, a range of the array.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AdjustPValues(double[] pValues, int start, int count, double[] adjusted)
    {
        double[] sorted = new double[count];
        int[] slots = new int[count];
        int tests = 0;
        for (int slot = start; slot < start + count; slot++)
        {
            adjusted[slot] = double.NaN;
            if (!double.IsNaN(pValues[slot]))
            {
                sorted[tests] = pValues[slot];
                slots[tests] = slot;
                tests++;
            }
        }

        Array.Sort(sorted, slots, 0, tests);
        double min = 1;
        for (int rank = tests; rank > 0; rank--)
        {
            min = Math.Min(min, sorted[rank - 1] * tests / rank);
            adjusted[slots[rank - 1]] = min;
        }
    }
}
