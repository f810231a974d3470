using System.Globalization;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>The number that a float prints as: 42.1f is 42.1, and not 42.099998474121094.</summary>
internal static class PrintedFloat
{
    private static readonly double[] Tens = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

    /// <summary>
    /// Rounds to six digits, and then to more, until the float comes back. In this range each step is exact.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static double Of(float number)
    {
        double size = Math.Abs((double)number);
        if (size == 0 || !double.IsFinite(size))
        {
            return number;
        }

        double[] tens = Tens;
        for (int decimals = 0; decimals < tens.Length && size < 1e6; decimals++)
        {
            double scaled = size * tens[decimals];
            if (scaled < 1e5)
            {
                continue;
            }

            double digits = Math.Round(scaled);
            double printed = digits / tens[decimals];
            if ((float)printed != (float)size)
            {
                continue;
            }

            if (Math.Abs(digits - scaled) == 0.5)
            {
                break;
            }

            return number < 0 ? -printed : printed;
        }

        return double.Parse(number.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
