using System.Numerics;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// The forward Fourier transform, unscaled, of a length that is a power of two. It is not thread-safe.
/// </summary>
internal sealed class PowerOfTwoFft
{
#if NET
    private readonly Dictionary<int, FftFlat.FastFourierTransform> _byLength = [];

    public void Forward(Complex[] values, int length)
    {
        if (length == 1)
        {
            return;
        }

        if (!_byLength.TryGetValue(length, out var transform))
        {
            transform = new FftFlat.FastFourierTransform(length);
            _byLength.Add(length, transform);
        }

        transform.Forward(values.AsSpan(0, length));
    }
#else
    private Complex[] _roots = [];
    private Complex[] _next = [];

    /// <summary>
    /// FftFlat has no build for .NET Standard 2.0. This is Stockham's algorithm, which needs no bit reversal.
    /// </summary>
    public void Forward(Complex[] values, int length)
    {
        if (_roots.Length < length)
        {
            _roots = new Complex[length];
            _next = new Complex[length];
            Fft.ComputeRootsOfUnity(_roots, length);
        }

        int half = length / 2;
        int rootStep = _roots.Length / length;
        for (int run = 1; run < length; run *= 2)
        {
            for (int i = 0; i < half; i++)
            {
                int runStart = i - i % run;
                var root = Complex.Conjugate(_roots[runStart * rootStep]);
                _next[runStart + i] = values[i] + values[i + half];
                _next[runStart + i + run] = (values[i] - values[i + half]) * root;
            }

            Array.Copy(_next, values, length);
        }
    }
#endif
}
