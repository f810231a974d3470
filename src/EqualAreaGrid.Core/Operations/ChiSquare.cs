namespace EqualAreaGrid.Operations;

internal static class ChiSquare
{
    /// <summary>From here on, the cube root of χ² is normal to better than the series can be summed.</summary>
    private const double ManyDegrees = 1e7;

    private const double Precision = 1e-16;

    /// <summary>The chance of a value at least this large.</summary>
    public static double UpperTail(double value, double degrees)
    {
        if (degrees < ManyDegrees)
        {
            return UpperGamma(degrees / 2, value / 2);
        }

        // Wilson and Hilferty (1931).
        double variance = 2 / (9 * degrees),
            z = (Math.Pow(value / degrees, 1.0 / 3) - 1 + variance) / Math.Sqrt(variance),
            tail = UpperGamma(0.5, z * z / 2) / 2;
        return z > 0 ? tail : 1 - tail;
    }

    /// <summary>The regularised incomplete gamma function Q(a, x): a series below its peak, Legendre's continued fraction above.</summary>
    private static double UpperGamma(double a, double x)
    {
        if (x <= 0)
        {
            return 1;
        }

        double front = Math.Exp(a * Math.Log(x) - x - LogGamma(a));
        if (x < a + 1)
        {
            double sum = 0;
            for (double term = 1 / a, n = a + 1; term > sum * Precision; term *= x / n++)
            {
                sum += term;
            }

            return 1 - front * sum;
        }

        // Summed from its tail, which is deep enough to have no effect.
        double fraction = 0;
        for (int n = 100 + (int)(10 * Math.Sqrt(a)); n > 0; n--)
        {
            fraction = n * (a - n) / (x + 2 * n + 1 - a + fraction);
        }

        return front / (x + 1 - a + fraction);
    }

    /// <summary>Stirling's series, from 30 up, where its next term is below 1e-13.</summary>
    private static double LogGamma(double a) =>
        a < 30
            ? LogGamma(a + 1) - Math.Log(a)
            : (a - 0.5) * Math.Log(a)
                - a
                + Math.Log(2 * Math.PI) / 2
                + (1 - (1 - 2 / (7 * a * a)) / (30 * a * a)) / (12 * a);
}
