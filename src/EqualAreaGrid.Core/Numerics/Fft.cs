using System.Numerics;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// The Fourier transform, unscaled, of any length. For a length that is not a power of two, Bluestein's identity 2jk =
/// j² + k² − (k − j)² makes it a convolution with a chirp, which can be padded to a power of two. It is not
/// thread-safe. It recomputes its tables for each length in the same memory, which is quicker than keeping them all.
/// </summary>
internal sealed class Fft
{
    private readonly PowerOfTwoFft _powerOfTwo = new();
    private Complex[] _series = [];
    private Complex[] _halfStepRoots = [];
    private Complex[] _chirp = [];
    private Complex[] _chirpSpectrum = [];
    private int _length;
    private int _paddedLength;
    private int _lengthOfChirp;

    /// <summary>The buffer that is transformed in place. Items past the length are overwritten.</summary>
    public Complex[] Series => _series;

    /// <summary>exp(iπ j / length), for j below twice the length.</summary>
    public Complex[] HalfStepRoots => _halfStepRoots;

    /// <summary>Writes exp(2πi j / count). Most are a product of two others, which is quicker than a sine.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ComputeRootsOfUnity(Complex[] roots, int count)
    {
        int run = (int)Math.Sqrt(count);
        for (int j = 0; j < run; j++)
        {
            roots[j] = Complex.FromPolarCoordinates(1, 2 * Math.PI * j / count);
        }

        for (int start = run; start < count; start += run)
        {
            var first = Complex.FromPolarCoordinates(1, 2 * Math.PI * start / count);
            int end = Math.Min(count, start + run);
            for (int j = start; j < end; j++)
            {
                roots[j] = first * roots[j - start];
            }
        }
    }

    public void SetLength(int length)
    {
        if (length == _length)
        {
            return;
        }

        _length = length;
        _paddedLength = PaddedLength(length);
        Buffers.Reserve(ref _series, _paddedLength);
        Buffers.Reserve(ref _halfStepRoots, 2 * length);
        ComputeRootsOfUnity(_halfStepRoots, 2 * length);
    }

    /// <summary>Replaces each term k with Σ term j × exp(−2πi jk / length).</summary>
    [MethodImpl(Hot.Loop)]
    public void Forward()
    {
        if (_paddedLength == _length)
        {
            _powerOfTwo.Forward(_series, _length);
            return;
        }

        if (_lengthOfChirp != _length)
        {
            ComputeChirp();
        }

        MultiplyBy(_chirp, _length);
        Array.Clear(_series, _length, _paddedLength - _length);
        _powerOfTwo.Forward(_series, _paddedLength);
        MultiplyBy(_chirpSpectrum, _paddedLength);
        _powerOfTwo.Forward(_series, _paddedLength);
        Reflect(_paddedLength);
        MultiplyBy(_chirp, _length);
    }

    /// <summary>Replaces each term k with Σ term j × exp(+2πi jk / length).</summary>
    public void Backward()
    {
        Forward();
        Reflect(_length);
    }

    private static int PaddedLength(int length)
    {
        int power = 1;
        while (power < length)
        {
            power *= 2;
        }

        return power == length ? power : 2 * power;
    }

    [MethodImpl(Hot.Loop)]
    private void ComputeChirp()
    {
        Buffers.Reserve(ref _chirp, _length);
        Buffers.Reserve(ref _chirpSpectrum, _paddedLength);
        Array.Clear(_chirpSpectrum, 0, _paddedLength);
        double scale = 1.0 / _paddedLength;
        int square = 0;
        for (int j = 0; j < _length; j++)
        {
            _chirp[j] = Complex.Conjugate(_halfStepRoots[square]);
            _chirpSpectrum[j] = _halfStepRoots[square] * scale;
            _chirpSpectrum[(_paddedLength - j) & (_paddedLength - 1)] = _halfStepRoots[square] * scale;
            square += 2 * j + 1;
            square -= square < 2 * _length ? 0 : 2 * _length;
        }

        _powerOfTwo.Forward(_chirpSpectrum, _paddedLength);
        _lengthOfChirp = _length;
    }

    [MethodImpl(Hot.Loop)]
    private void MultiplyBy(Complex[] factors, int count)
    {
        var series = _series;
        for (int i = 0; i < count; i++)
        {
            series[i] *= factors[i];
        }
    }

    /// <summary>Swaps the terms k and −k, which turns a forward transform into a backward one.</summary>
    [MethodImpl(Hot.Loop)]
    private void Reflect(int count)
    {
        var series = _series;
        for (int k = 1; k < count - k; k++)
        {
            var term = series[k];
            series[k] = series[count - k];
            series[count - k] = term;
        }
    }
}
