namespace EqualAreaGrid.Operations;

internal static class ChiSquare
{
    /// <summary>From this many degrees of freedom, the normal approximation beats the series in accuracy.</summary>
    private const double MinDegreesToApproximate = 1e7;

    private const double Precision = 1e-16;

    /// <summary>The probability that a χ² variable is at least this large.</summary>
    public static double UpperTail(double value, double degrees)
    {
        if (degrees < MinDegreesToApproximate)
        {
            return UpperGamma(degrees / 2, value / 2);
        }

        // Wilson and Hilferty (1931).
        double variance = 2 / (9 * degrees);
        double z = (Math.Pow(value / degrees, 1.0 / 3) - 1 + variance) / Math.Sqrt(variance);
        double tail = UpperGamma(0.5, z * z / 2) / 2;
        return z > 0 ? tail : 1 - tail;
    }

    /// <summary>
    /// The regularised upper incomplete gamma function Q(a, x): a series for x &lt; a + 1, else a continued fraction.
    /// </summary>
    private static double UpperGamma(double a, double x)
    {
        if (x <= 0)
        {
            return 1;
        }

        double prefactor = Math.Exp(a * Math.Log(x) - x - LogGamma(a));
        if (x < a + 1)
        {
            return 1 - prefactor * LowerSeries(a, x);
        }

        return prefactor / ContinuedFraction(a, x);
    }

    /// <summary>The sum of xⁿ / (a (a + 1) … (a + n)) over all n from 0.</summary>
    private static double LowerSeries(double a, double x)
    {
        double sum = 0;
        double term = 1 / a;
        double divisor = a + 1;
        while (term > sum * Precision)
        {
            sum += term;
            term *= x / divisor;
            divisor++;
        }

        return sum;
    }

    /// <summary>Legendre's continued fraction, evaluated backwards from a depth at which it has converged.</summary>
    private static double ContinuedFraction(double a, double x)
    {
        int depth = 100 + (int)(10 * Math.Sqrt(a));
        double tail = 0;
        for (int n = depth; n > 0; n--)
        {
            tail = n * (a - n) / (x + 2 * n + 1 - a + tail);
        }

        return x + 1 - a + tail;
    }

    /// <summary>ln Γ(a) by Stirling's series, used from a = 30, where its next term is below 1e-13.</summary>
    private static double LogGamma(double a)
    {
        if (a < 30)
        {
            return LogGamma(a + 1) - Math.Log(a);
        }

        double leading = (a - 0.5) * Math.Log(a) - a + Math.Log(2 * Math.PI) / 2;

        // 1 / 12a − 1 / 360a³ + 1 / 1260a⁵, from the last term back.
        double series = 1 - 2 / (7 * a * a);
        series = 1 - series / (30 * a * a);
        return leading + series / (12 * a);
    }
}
