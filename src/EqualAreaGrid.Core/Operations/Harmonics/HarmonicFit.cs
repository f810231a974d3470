using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Rings;

namespace EqualAreaGrid.Harmonics;

/// <summary>The area-weighted least-squares fit of harmonics to the values at a grid's cell centres.</summary>
/// <remarks>
/// The normal matrix is never formed: conjugate gradients need only its product with coefficients, which is one
/// transform each way. An eigenvalue is the fraction of some field's mean square that the cells capture. If one is near
/// 0, that field is almost invisible at the cells and any multiple of it fits equally well, yet the iteration would
/// still converge. A degree is called safe if no eigenvalue is that small.
/// </remarks>
internal sealed class HarmonicFit(Grid grid, int maxDegree, CancellationToken cancellation)
{
    /// <summary>
    /// The smallest eigenvalue that a safe degree may have, relative to the fraction of the sphere that has values.
    /// </summary>
    private const double LeastSeen = 1e-4;

    /// <summary>A fit's final relative residual. Errors are at most 1e-9 even at the highest safe degree.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>
    /// The residual at which <see cref="Sees"/> stops. It is also roughly the chance that the random vector has too
    /// small a component along an invisible field to reveal it.
    /// </summary>
    private const double NoiseLeft = 1e-5;

    private const int MostIterations = 5000;

    private bool? _wholeGridIsSafe;

    private HarmonicTransform Transform => field ??= new HarmonicTransform(grid, maxDegree, cancellation);

    /// <summary>
    /// The degree up to which a grid with a value in every cell is safe without a test; −1 if unknown.
    /// </summary>
    public static int SurelySafeDegree(Grid grid) =>
        grid is HealpixGrid or SreagGrid or EqualStepGrid ? (int)(0.58 * Math.Sqrt(grid.CellCount)) : -1;

    /// <param name="values">The value of every cell, in order; NaN leaves a cell out. The array is overwritten.</param>
    /// <exception cref="GridException">The cells do not support the degree.</exception>
    public Coefficients Of(double[] values)
    {
        var (count, largest) = Survey(values);
        if (count == 0)
        {
            throw new GridException(ErrorId.InvalidArgument, $"No cell has a value, so there is nothing to fit.");
        }

        // Scale the values, so that sums of squares neither overflow nor underflow.
        double unit = largest > 0 ? largest : 1;
        Divide(values, unit);

        // There are (degree + 1)² unknowns, and those of order 0 vary only from ring to ring.
        int mostByCounting = Math.Min((int)Math.Sqrt(count), grid.Rings) - 1;
        if (maxDegree > mostByCounting)
        {
            throw Unsupported(values, count, mostByCounting + 1);
        }

        var projection = Transform.Project(values, out var gaps);
        bool isWhole = count == values.Length;
        if (isWhole)
        {
            _wholeGridIsSafe ??= maxDegree <= SurelySafeDegree(grid) || Sees(Transform, gaps);
        }

        bool isSafe = isWhole ? _wholeGridIsSafe == true : Sees(Transform, gaps);
        double enough = Tolerance * Math.Sqrt(projection.Dot(projection));
        if (!isSafe || Solve(Transform, gaps, projection, shift: 0, enough) is not { } solution)
        {
            throw Unsupported(values, count, maxDegree);
        }

        solution.Multiply(unit);
        return solution;
    }

    /// <summary>
    /// True if every eigenvalue is above the minimum. Subtracting the minimum from the diagonal makes any lower
    /// eigenvalue negative. Conjugate gradients on a random vector then cannot converge without meeting negative
    /// curvature.
    /// </summary>
    public static bool Sees(HarmonicTransform transform, Gaps gaps)
    {
        double min = LeastSeen * ShareCovered(transform, gaps);
        return Solve(transform, gaps, Coefficients.Noise(transform.MaxDegree), min, NoiseLeft) is not null;
    }

    /// <summary>The fraction of the sphere that has values: the normal matrix applied to a constant field.</summary>
    private static double ShareCovered(HarmonicTransform transform, Gaps gaps)
    {
        var constant = new Coefficients(transform.MaxDegree) { [0, 0] = 1 };
        var seen = new Coefficients(transform.MaxDegree);
        transform.Reproject(constant, gaps, seen);
        return seen[0, 0].Real;
    }

    /// <summary>
    /// Solves (normal matrix − shift) x = residual by conjugate gradients, overwriting the residual. Returns null if
    /// the matrix proves not to be positive definite, or the residual's norm does not fall to
    /// <paramref name="enough"/>.
    /// </summary>
    private static Coefficients? Solve(
        HarmonicTransform transform,
        Gaps gaps,
        Coefficients residual,
        double shift,
        double enough
    )
    {
        var solution = new Coefficients(transform.MaxDegree);
        var direction = new Coefficients(transform.MaxDegree);
        var product = new Coefficients(transform.MaxDegree);
        double square = residual.Dot(residual);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (square <= enough * enough)
            {
                return solution;
            }

            direction.Add(residual, 1);
            transform.Reproject(direction, gaps, product);
            product.Add(direction, -shift);
            double curvature = direction.Dot(product);
            if (curvature <= 0)
            {
                return null;
            }

            solution.Add(direction, square / curvature);
            residual.Add(product, -square / curvature);
            double lastSquare = square;
            square = residual.Dot(residual);
            direction.Multiply(square / lastSquare);
        }

        return null;
    }

    [MethodImpl(Hot.Loop)]
    private static (int Count, double Largest) Survey(double[] values)
    {
        int count = 0;
        double largest = 0;
        foreach (double value in values)
        {
            count += double.IsNaN(value) ? 0 : 1;
            largest = Math.Abs(value) > largest ? Math.Abs(value) : largest;
        }

        return (count, largest);
    }

    [MethodImpl(Hot.Loop)]
    private static void Divide(double[] values, double unit)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] /= unit;
        }
    }

    private GridException Unsupported(double[] values, int count, int unsafeDegree)
    {
        bool isWhole = count == values.Length;
        int surelySafe = isWhole ? Math.Max(0, SurelySafeDegree(grid)) : 0;
        int safe = HighestSafeDegree(values, Math.Min(surelySafe, unsafeDegree - 1), unsafeDegree);
        string cells = isWhole
            ? $"The cells of {grid}"
            : Invariant($"The cells that have a value, {count:N0} of {values.Length:N0},");
        string advice = isWhole ? "Lower -MaxDegree, or use a finer grid." : "Lower -MaxDegree, or fill the gaps.";
        return new GridException(
            ErrorId.InvalidArgument,
            $"{cells} cannot support degree {maxDegree}. The highest safe degree is {safe}. {advice}"
        );
    }

    /// <summary>
    /// Searches between a safe and an unsafe degree; every degree below a safe one is safe. Low degrees are quick to
    /// test, so the search first doubles, then bisects.
    /// </summary>
    private int HighestSafeDegree(double[] values, int safeDegree, int unsafeDegree)
    {
        while (unsafeDegree - safeDegree > 1)
        {
            int degree = Math.Min(2 * safeDegree + 1, (safeDegree + unsafeDegree) / 2);
            var transform = new HarmonicTransform(grid, degree, cancellation);
            transform.Project(values, out var gaps);
            if (Sees(transform, gaps))
            {
                safeDegree = degree;
            }
            else
            {
                unsafeDegree = degree;
            }
        }

        return safeDegree;
    }
}
