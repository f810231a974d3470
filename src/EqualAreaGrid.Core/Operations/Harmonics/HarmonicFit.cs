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
    private const double MinEigenvalue = 1e-4;

    /// <summary>A fit's final relative residual. Errors are at most 1e-9 even at the highest safe degree.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>
    /// The residual at which <see cref="IsWellConditioned"/> stops. It is also roughly the chance that the random
    /// vector has too small a component along an invisible field to reveal it.
    /// </summary>
    private const double ProbeTolerance = 1e-5;

    private const int MaxIterations = 5000;

    /// <summary>The most <see cref="HarmonicTransform.Work"/> spent on advice for an error: a few seconds.</summary>
    private const double MaxSearchWork = 1e8;

    private bool? _fullGridIsSafe;

    private HarmonicTransform Transform => field ??= new HarmonicTransform(grid, maxDegree, cancellation);

    /// <summary>
    /// The degree up to which a grid with a value in every cell is safe without a test; −1 if unknown.
    /// </summary>
    public static int KnownSafeDegree(Grid grid) =>
        grid is HealpixGrid or SreagGrid or EqualStepGrid ? (int)(0.58 * Math.Sqrt(grid.CellCount)) : -1;

    /// <param name="values">The value of every cell, in order; NaN leaves a cell out. The array is overwritten.</param>
    /// <exception cref="GridException">The cells do not support the degree.</exception>
    public Coefficients Fit(double[] values)
    {
        var (count, maxAbs) = FindCountAndMaxAbs(values);
        if (count == 0)
        {
            throw new GridException(ErrorId.InvalidArgument, $"No cell has a value, so there is nothing to fit.");
        }

        // Scale the values, so that sums of squares neither overflow nor underflow.
        double scale = maxAbs > 0 ? maxAbs : 1;
        Divide(values, scale);

        // There are (degree + 1)² unknowns, and those of order 0 vary only from ring to ring.
        int maxByCounting = Math.Min((int)Math.Sqrt(count), grid.Rings) - 1;
        if (maxDegree > maxByCounting)
        {
            throw UnsupportedDegreeError(values, count, maxByCounting + 1);
        }

        var projection = Transform.Project(values, out var gaps);
        bool isFullGrid = count == values.Length;
        if (isFullGrid)
        {
            _fullGridIsSafe ??= maxDegree <= KnownSafeDegree(grid) || IsWellConditioned(Transform, gaps);
        }

        bool isSafe = isFullGrid ? _fullGridIsSafe == true : IsWellConditioned(Transform, gaps);
        double maxResidual = Tolerance * Math.Sqrt(projection.Dot(projection));
        if (!isSafe || Solve(Transform, gaps, projection, shift: 0, maxResidual) is not { } solution)
        {
            throw UnsupportedDegreeError(values, count, maxDegree);
        }

        solution.Multiply(scale);
        return solution;
    }

    /// <summary>
    /// True if every eigenvalue is above the minimum. Subtracting the minimum from the diagonal makes any lower
    /// eigenvalue negative. Conjugate gradients on a random vector then cannot converge without meeting negative
    /// curvature. Also false if the transform's work passes a limit first.
    /// </summary>
    public static bool IsWellConditioned(HarmonicTransform transform, GapMask gaps, double maxWork = double.MaxValue)
    {
        double min = MinEigenvalue * CoveredFraction(transform, gaps);
        var probe = Coefficients.CreateRandom(transform.MaxDegree);
        return Solve(transform, gaps, probe, min, ProbeTolerance, maxWork) is not null;
    }

    /// <summary>The fraction of the sphere that has values: the normal matrix applied to a constant field.</summary>
    private static double CoveredFraction(HarmonicTransform transform, GapMask gaps)
    {
        var constant = new Coefficients(transform.MaxDegree) { [0, 0] = 1 };
        var projection = new Coefficients(transform.MaxDegree);
        transform.ApplyNormalMatrix(constant, gaps, projection);
        return projection[0, 0].Real;
    }

    /// <summary>
    /// Solves (normal matrix − shift) x = residual by conjugate gradients, overwriting the residual. Returns null if
    /// the matrix proves not to be positive definite, or the residual's norm does not fall to
    /// <paramref name="maxResidual"/> within the limits of iterations and work.
    /// </summary>
    private static Coefficients? Solve(
        HarmonicTransform transform,
        GapMask gaps,
        Coefficients residual,
        double shift,
        double maxResidual,
        double maxWork = double.MaxValue
    )
    {
        var solution = new Coefficients(transform.MaxDegree);
        var direction = new Coefficients(transform.MaxDegree);
        var product = new Coefficients(transform.MaxDegree);
        double squaredNorm = residual.Dot(residual);
        for (int iteration = 0; iteration < MaxIterations && transform.Work <= maxWork; iteration++)
        {
            if (squaredNorm <= maxResidual * maxResidual)
            {
                return solution;
            }

            direction.Add(residual, 1);
            transform.ApplyNormalMatrix(direction, gaps, product);
            product.Add(direction, -shift);
            double curvature = direction.Dot(product);
            if (curvature <= 0)
            {
                return null;
            }

            solution.Add(direction, squaredNorm / curvature);
            residual.Add(product, -squaredNorm / curvature);
            double lastSquaredNorm = squaredNorm;
            squaredNorm = residual.Dot(residual);
            direction.Multiply(squaredNorm / lastSquaredNorm);
        }

        return null;
    }

    [MethodImpl(Hot.Loop)]
    private static (int Count, double MaxAbs) FindCountAndMaxAbs(double[] values)
    {
        int count = 0;
        double maxAbs = 0;
        foreach (double value in values)
        {
            count += double.IsNaN(value) ? 0 : 1;
            maxAbs = Math.Abs(value) > maxAbs ? Math.Abs(value) : maxAbs;
        }

        return (count, maxAbs);
    }

    [MethodImpl(Hot.Loop)]
    private static void Divide(double[] values, double scale)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] /= scale;
        }
    }

    private GridException UnsupportedDegreeError(double[] values, int count, int unsafeDegree)
    {
        bool isFullGrid = count == values.Length;
        int knownSafe = isFullGrid ? Math.Max(0, KnownSafeDegree(grid)) : 0;
        var (low, high) = BracketMaxSafeDegree(values, Math.Min(knownSafe, unsafeDegree - 1), unsafeDegree);
        string safe = low == high ? Invariant($"{low}") : Invariant($"between {low} and {high}");
        string cells = isFullGrid
            ? $"The cells of {grid}"
            : Invariant($"The cells that have a value, {count:N0} of {values.Length:N0},");
        string advice = isFullGrid ? "Lower -MaxDegree, or use a finer grid." : "Lower -MaxDegree, or fill the gaps.";
        return new GridException(
            ErrorId.InvalidArgument,
            $"{cells} cannot support degree {maxDegree}. The highest safe degree is {safe}. {advice}"
        );
    }

    /// <summary>
    /// Searches between a safe and an unsafe degree; every degree below a safe one is safe. Low degrees are quick to
    /// test, so the search first doubles, then bisects. Those near the answer are slow, so it may stop short.
    /// </summary>
    private (int Low, int High) BracketMaxSafeDegree(double[] values, int safeDegree, int unsafeDegree)
    {
        double workLeft = MaxSearchWork;
        while (unsafeDegree - safeDegree > 1)
        {
            int degree = Math.Min(2 * safeDegree + 1, (safeDegree + unsafeDegree) / 2);
            var transform = new HarmonicTransform(grid, degree, cancellation);
            transform.Project(values, out var gaps);
            bool isSafe = IsWellConditioned(transform, gaps, workLeft);
            workLeft -= transform.Work;
            if (isSafe)
            {
                safeDegree = degree;
            }
            else if (workLeft < 0)
            {
                break;
            }
            else
            {
                unsafeDegree = degree;
            }
        }

        return (safeDegree, unsafeDegree - 1);
    }
}
