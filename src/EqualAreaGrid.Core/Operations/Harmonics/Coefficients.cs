using System.Numerics;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// The coefficients of a real field in orthonormal spherical harmonics, with the Condon–Shortley phase. Negative orders
/// follow by symmetry, and are not stored.
/// </summary>
internal sealed class Coefficients(int maxDegree)
{
    public const int MaxSupportedDegree = 4096;

    /// <summary>Sorted by order and then by degree, so the first MaxDegree + 1 terms have order 0.</summary>
    private readonly Complex[] _terms = new Complex[(maxDegree + 1) * (maxDegree + 2) / 2];

    public int MaxDegree => maxDegree;

    public ref Complex this[int degree, int order]
    {
        [MethodImpl(Hot.Inline)]
        get => ref _terms[order * (2 * maxDegree + 1 - order) / 2 + degree];
    }

    /// <summary>Returns coefficients whose real and imaginary parts are between −1 and 1, from a fixed seed.</summary>
    public static Coefficients CreateRandom(int maxDegree)
    {
        var result = new Coefficients(maxDegree);
        var random = new Random(1992);
        for (int i = 0; i < result._terms.Length; i++)
        {
            double real = 2 * random.NextDouble() - 1;
            double imaginary = i > maxDegree ? 2 * random.NextDouble() - 1 : 0;
            result._terms[i] = new Complex(real, imaginary);
        }

        return result;
    }

    /// <summary>The mean of |a|² over the 2l + 1 orders of a degree.</summary>
    public double PowerAt(int degree)
    {
        double sum = Dot(this[degree, 0], this[degree, 0]);
        for (int order = 1; order <= degree; order++)
        {
            sum += 2 * Dot(this[degree, order], this[degree, order]);
        }

        return sum / (2 * degree + 1);
    }

    /// <summary>The integral over the sphere of the product of the two fields.</summary>
    [MethodImpl(Hot.Loop)]
    public double Dot(Coefficients other)
    {
        double sum = 0;
        for (int i = 0; i < _terms.Length; i++)
        {
            double multiplicity = i > maxDegree ? 2 : 1;
            sum += multiplicity * Dot(_terms[i], other._terms[i]);
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    public void Add(Coefficients other, double factor)
    {
        for (int i = 0; i < _terms.Length; i++)
        {
            _terms[i] += other._terms[i] * factor;
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Multiply(double factor)
    {
        for (int i = 0; i < _terms.Length; i++)
        {
            _terms[i] *= factor;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static double Dot(Complex first, Complex second) =>
        first.Real * second.Real + first.Imaginary * second.Imaginary;
}
