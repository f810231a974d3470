using System.Diagnostics;
using EqualAreaGrid.Harmonics;

namespace EqualAreaGrid.Benchmarks;

/// <summary>Spherical harmonics in Core. Every run makes its own tables, as a command does.</summary>
internal static class Transforms
{
    /// <summary>
    /// Prints the best seconds of a synthesis, those of an analysis, and the error of the two together.
    /// </summary>
    public static void Time(Grid grid, int degree)
    {
        var coefficients = Coefficients.CreateRandom(degree);
        double synthesis = double.MaxValue;
        double analysis = double.MaxValue;
        double error = 0;
        for (int run = 0; run < 7; run++)
        {
            var watch = Stopwatch.StartNew();
            double[] values = new HarmonicTransform(grid, degree, CancellationToken.None).Synthesize(coefficients);
            synthesis = Math.Min(synthesis, watch.Elapsed.TotalSeconds);

            watch.Restart();
            var fitted = new HarmonicFit(grid, degree, CancellationToken.None).Fit(values);
            analysis = Math.Min(analysis, watch.Elapsed.TotalSeconds);

            fitted.Add(coefficients, -1);
            error = Math.Sqrt(fitted.Dot(fitted) / coefficients.Dot(coefficients));
        }

        Console.WriteLine(Invariant($"{synthesis} {analysis} {error}"));
    }
}
