using System.Numerics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// The Legendre half of a transform, which runs across the rings one order at a time. A function is even or odd about
/// the equator as degree − order is, so the even and odd terms are summed separately, and serve both rings of a pair.
/// Not thread-safe.
/// </summary>
internal sealed class LegendreSums
{
    private const int Stride = LegendreRecurrence.Stride;

    private readonly LegendreRecurrence _recurrence;

    // For each pair of rings.
    private readonly double[] _evenReal;
    private readonly double[] _evenImaginary;
    private readonly double[] _oddReal;
    private readonly double[] _oddImaginary;

    // For each degree of a stride: its coefficient broadcast to every lane, or each lane's partial sum of it.
    private readonly Lanes[] _real = new Lanes[Stride];
    private readonly Lanes[] _imaginary = new Lanes[Stride];

    public LegendreSums(RingPair[] pairs, int maxDegree)
    {
        _recurrence = new LegendreRecurrence(pairs, maxDegree);
        _evenReal = new double[_recurrence.SinLatitudes.Length];
        _evenImaginary = new double[_evenReal.Length];
        _oddReal = new double[_evenReal.Length];
        _oddImaginary = new double[_evenReal.Length];
    }

    /// <summary>Sets each ring's Fourier mode of this order to the sum over degrees of coefficient × λ.</summary>
    [MethodImpl(Hot.Loop)]
    public void ToModes(Coefficients coefficients, int order, FourierModes[] modes)
    {
        _recurrence.Start(order);
        foreach (double[] sums in new[] { _evenReal, _evenImaginary, _oddReal, _oddImaginary })
        {
            Array.Clear(sums, 0, sums.Length);
        }

        for (int start = 0; start < _recurrence.Length; start += Stride)
        {
            int count = Math.Min(Stride, _recurrence.Length - start);
            for (int j = 0; j < count; j++)
            {
                int degree = order + start + j;
                var term = degree <= coefficients.MaxDegree ? coefficients[degree, order] : default;
                _real[j] = Simd.Broadcast(term.Real * _recurrence.Norms[start + j]);
                _imaginary[j] = Simd.Broadcast(term.Imaginary * _recurrence.Norms[start + j]);
            }

            for (int pair = _recurrence.FirstPair; pair < modes.Length; pair += LegendreRecurrence.BlockSize)
            {
                SumOverDegrees(pair, pair + Simd.LaneCount, start, count);
            }

            _recurrence.Rescale();
        }

        for (int pair = 0; pair < modes.Length; pair++)
        {
            var even = new Complex(_evenReal[pair], _evenImaginary[pair]);
            var odd = new Complex(_oddReal[pair], _oddImaginary[pair]);
            modes[pair] = new FourierModes(even + odd, even - odd);
        }
    }

    /// <summary>Sets the coefficient of each degree of this order to the sum over rings of mode × λ.</summary>
    [MethodImpl(Hot.Loop)]
    public void FromModes(FourierModes[] modes, int order, Coefficients coefficients)
    {
        _recurrence.Start(order);
        for (int pair = _recurrence.FirstPair; pair < modes.Length; pair++)
        {
            var (ring, mirror) = modes[pair];
            _evenReal[pair] = ring.Real + mirror.Real;
            _evenImaginary[pair] = ring.Imaginary + mirror.Imaginary;
            _oddReal[pair] = ring.Real - mirror.Real;
            _oddImaginary[pair] = ring.Imaginary - mirror.Imaginary;
        }

        for (int start = 0; start < _recurrence.Length; start += Stride)
        {
            int count = Math.Min(Stride, _recurrence.Length - start);
            Array.Clear(_real, 0, count);
            Array.Clear(_imaginary, 0, count);
            for (int pair = _recurrence.FirstPair; pair < modes.Length; pair += LegendreRecurrence.BlockSize)
            {
                SumOverRings(pair, pair + Simd.LaneCount, start, count);
            }

            for (int j = 0; j < count && order + start + j <= coefficients.MaxDegree; j++)
            {
                var sum = new Complex(Simd.Sum(_real[j]), Simd.Sum(_imaginary[j]));
                coefficients[order + start + j, order] = sum * _recurrence.Norms[start + j];
            }

            _recurrence.Rescale();
        }
    }

    // The two loops below take most of a transform's time. Each steps two vectors of pairs, at a and at b, and is
    // unrolled by hand so that all its numbers stay in registers.

    [MethodImpl(Hot.Loop)]
    private void SumOverDegrees(int a, int b, int start, int count)
    {
        double[] steps = _recurrence.Steps;
        var real = _real;
        var imaginary = _imaginary;
        var xA = Simd.Load(_recurrence.SinLatitudes, a);
        var xB = Simd.Load(_recurrence.SinLatitudes, b);
        var evenA = Simd.Load(_recurrence.Current, a);
        var evenB = Simd.Load(_recurrence.Current, b);
        var oddA = Simd.Load(_recurrence.Previous, a);
        var oddB = Simd.Load(_recurrence.Previous, b);
        Lanes evenRealA = default;
        Lanes evenRealB = default;
        Lanes evenImaginaryA = default;
        Lanes evenImaginaryB = default;
        Lanes oddRealA = default;
        Lanes oddRealB = default;
        Lanes oddImaginaryA = default;
        Lanes oddImaginaryB = default;
        for (int j = 0; j < count; j += 2)
        {
            evenRealA = Simd.MultiplyAdd(evenA, real[j], evenRealA);
            evenRealB = Simd.MultiplyAdd(evenB, real[j], evenRealB);
            evenImaginaryA = Simd.MultiplyAdd(evenA, imaginary[j], evenImaginaryA);
            evenImaginaryB = Simd.MultiplyAdd(evenB, imaginary[j], evenImaginaryB);
            var step = Simd.Broadcast(steps[start + j]);
            oddA = Simd.MultiplySubtract(step * xA, evenA, oddA);
            oddB = Simd.MultiplySubtract(step * xB, evenB, oddB);

            oddRealA = Simd.MultiplyAdd(oddA, real[j + 1], oddRealA);
            oddRealB = Simd.MultiplyAdd(oddB, real[j + 1], oddRealB);
            oddImaginaryA = Simd.MultiplyAdd(oddA, imaginary[j + 1], oddImaginaryA);
            oddImaginaryB = Simd.MultiplyAdd(oddB, imaginary[j + 1], oddImaginaryB);
            step = Simd.Broadcast(steps[start + j + 1]);
            evenA = Simd.MultiplySubtract(step * xA, oddA, evenA);
            evenB = Simd.MultiplySubtract(step * xB, oddB, evenB);
        }

        StoreState(a, evenA, oddA);
        StoreState(b, evenB, oddB);
        AddSums(a, evenRealA, evenImaginaryA, oddRealA, oddImaginaryA);
        AddSums(b, evenRealB, evenImaginaryB, oddRealB, oddImaginaryB);
    }

    [MethodImpl(Hot.Loop)]
    private void SumOverRings(int a, int b, int start, int count)
    {
        double[] steps = _recurrence.Steps;
        var real = _real;
        var imaginary = _imaginary;
        var xA = Simd.Load(_recurrence.SinLatitudes, a);
        var xB = Simd.Load(_recurrence.SinLatitudes, b);
        var evenA = Simd.Load(_recurrence.Current, a);
        var evenB = Simd.Load(_recurrence.Current, b);
        var oddA = Simd.Load(_recurrence.Previous, a);
        var oddB = Simd.Load(_recurrence.Previous, b);
        var evenRealA = LoadMasked(_evenReal, a);
        var evenRealB = LoadMasked(_evenReal, b);
        var evenImaginaryA = LoadMasked(_evenImaginary, a);
        var evenImaginaryB = LoadMasked(_evenImaginary, b);
        var oddRealA = LoadMasked(_oddReal, a);
        var oddRealB = LoadMasked(_oddReal, b);
        var oddImaginaryA = LoadMasked(_oddImaginary, a);
        var oddImaginaryB = LoadMasked(_oddImaginary, b);
        for (int j = 0; j < count; j += 2)
        {
            real[j] = Simd.MultiplyAdd(evenA, evenRealA, Simd.MultiplyAdd(evenB, evenRealB, real[j]));
            imaginary[j] = Simd.MultiplyAdd(
                evenA,
                evenImaginaryA,
                Simd.MultiplyAdd(evenB, evenImaginaryB, imaginary[j])
            );
            var step = Simd.Broadcast(steps[start + j]);
            oddA = Simd.MultiplySubtract(step * xA, evenA, oddA);
            oddB = Simd.MultiplySubtract(step * xB, evenB, oddB);

            real[j + 1] = Simd.MultiplyAdd(oddA, oddRealA, Simd.MultiplyAdd(oddB, oddRealB, real[j + 1]));
            imaginary[j + 1] = Simd.MultiplyAdd(
                oddA,
                oddImaginaryA,
                Simd.MultiplyAdd(oddB, oddImaginaryB, imaginary[j + 1])
            );
            step = Simd.Broadcast(steps[start + j + 1]);
            evenA = Simd.MultiplySubtract(step * xA, oddA, evenA);
            evenB = Simd.MultiplySubtract(step * xB, oddB, evenB);
        }

        StoreState(a, evenA, oddA);
        StoreState(b, evenB, oddB);
    }

    [MethodImpl(Hot.Inline)]
    private Lanes LoadMasked(double[] numbers, int pair) =>
        Simd.Load(numbers, pair) * Simd.Load(_recurrence.UnscaledMask, pair);

    [MethodImpl(Hot.Inline)]
    private void StoreState(int pair, Lanes current, Lanes previous)
    {
        Simd.Store(current, _recurrence.Current, pair);
        Simd.Store(previous, _recurrence.Previous, pair);
    }

    [MethodImpl(Hot.Inline)]
    private void AddSums(int pair, Lanes evenReal, Lanes evenImaginary, Lanes oddReal, Lanes oddImaginary)
    {
        var mask = Simd.Load(_recurrence.UnscaledMask, pair);
        Simd.Add(evenReal * mask, _evenReal, pair);
        Simd.Add(evenImaginary * mask, _evenImaginary, pair);
        Simd.Add(oddReal * mask, _oddReal, pair);
        Simd.Add(oddImaginary * mask, _oddImaginary, pair);
    }
}
