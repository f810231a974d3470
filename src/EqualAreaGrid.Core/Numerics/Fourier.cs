using System.Numerics;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>
/// The Fourier transform, unscaled, of any one length. Where that is no power of two, Bluestein's identity
/// 2jk = j² + k² − (k − j)² makes it a convolution with a chirp, which may be padded to one. Threads may share it.
/// </summary>
internal sealed class Fourier
{
    private readonly int _length;
    private readonly Complex[] _chirp = [];
    private readonly Complex[] _chirpSpectrum = [];

    [MethodImpl(Hot.Loop)]
    public Fourier(int length, BinaryFourier binary)
    {
        _length = length;
        HalfSteps = RootsOfUnity(2 * length);
        Room = RoomFor(length);
        if (Room == length)
        {
            return;
        }

        _chirp = new Complex[length];
        _chirpSpectrum = new Complex[Room];
        for (int j = 0; j < length; j++)
        {
            var root = HalfSteps[(long)j * j % HalfSteps.Length];
            _chirp[j] = Complex.Conjugate(root);
            _chirpSpectrum[j] = root * (1.0 / Room);
            _chirpSpectrum[(Room - j) & (Room - 1)] = _chirpSpectrum[j];
        }

        binary.Forward(_chirpSpectrum, Room);
    }

    /// <summary>exp(iπ j / length), once round the circle.</summary>
    public Complex[] HalfSteps { get; }

    /// <summary>How long an array of values must be. What lies past the length is overwritten.</summary>
    public int Room { get; }

    /// <summary>exp(2πi j / count). Most are a product of two others, which is quicker than a sine.</summary>
    [MethodImpl(Hot.Loop)]
    public static Complex[] RootsOfUnity(int count)
    {
        var roots = new Complex[count];
        int run = (int)Math.Sqrt(count);
        for (int j = 0; j < run; j++)
        {
            roots[j] = Complex.FromPolarCoordinates(1, 2 * Math.PI * j / count);
        }

        for (int start = run; start < count; start += run)
        {
            var first = Complex.FromPolarCoordinates(1, 2 * Math.PI * start / count);
            for (int j = start; j < Math.Min(count, start + run); j++)
            {
                roots[j] = first * roots[j - start];
            }
        }

        return roots;
    }

    /// <summary>Replaces each value k with Σ value j × exp(−2πi jk / length).</summary>
    [MethodImpl(Hot.Loop)]
    public void Forward(Complex[] values, BinaryFourier binary)
    {
        if (Room == _length)
        {
            binary.Forward(values, _length);
            return;
        }

        Multiply(values, _chirp);
        Array.Clear(values, _length, Room - _length);
        binary.Forward(values, Room);
        Multiply(values, _chirpSpectrum);
        binary.Forward(values, Room);
        Array.Reverse(values, 1, Room - 1);
        Multiply(values, _chirp);
    }

    /// <summary>The same with exp(+2πi jk / length).</summary>
    public void Backward(Complex[] values, BinaryFourier binary)
    {
        Forward(values, binary);
        Array.Reverse(values, 1, _length - 1);
    }

    private static int RoomFor(int length)
    {
        int room = 1;
        while (room < length)
        {
            room *= 2;
        }

        return room == length ? room : 2 * room;
    }

    [MethodImpl(Hot.Loop)]
    private static void Multiply(Complex[] values, Complex[] factors)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            values[i] *= factors[i];
        }
    }
}
