using System.Numerics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Healpix;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// The Fourier half of a transform, which runs along the rings one pair at a time. The ring is the real part of one
/// complex series, and its mirror the imaginary part. Not thread-safe.
/// </summary>
/// <param name="grid">The grid. Arrays of values have its cells in order, with NaN where there is no value.</param>
/// <param name="pairs">The grid's ring pairs.</param>
/// <param name="modes">The Fourier modes, indexed by order and then by pair.</param>
internal sealed class FourierSums(Grid grid, RingPair[] pairs, FourierModes[][] modes)
{
    private readonly Fft _fft = new();

    // The index in the values of each cell of the current pair. The mirror's are stale if the pair has no mirror.
    private int[] _ringIndices = [];
    private int[] _mirrorIndices = [];

    [MethodImpl(Hot.Loop)]
    public void ToValues(int index, double[] values)
    {
        var pair = pairs[index];
        FindCellIndices(pair);
        Fold(index);
        _fft.Backward();

        var series = _fft.Series;
        bool hasMirror = pair.Mirror is not null;
        for (int column = 0; column < pair.Cells; column++)
        {
            values[_ringIndices[column]] = series[column].Real;
            if (hasMirror)
            {
                values[_mirrorIndices[column]] = series[column].Imaginary;
            }
        }
    }

    /// <summary>Sets the mode of each order m to the sum of value × solid angle × exp(−im × longitude).</summary>
    /// <returns>True if any cell of the pair has no value.</returns>
    [MethodImpl(Hot.Loop)]
    public bool FromValues(int index, double[] values)
    {
        var pair = pairs[index];
        FindCellIndices(pair);
        _fft.SetLength(pair.Cells);

        var series = _fft.Series;
        bool hasGaps = false;
        for (int column = 0; column < pair.Cells; column++)
        {
            double ring = values[_ringIndices[column]];
            double mirror = pair.Mirror is null ? 0 : values[_mirrorIndices[column]];
            hasGaps |= double.IsNaN(ring) || double.IsNaN(mirror);
            series[column] = new Complex(double.IsNaN(ring) ? 0 : ring, double.IsNaN(mirror) ? 0 : mirror);
        }

        _fft.Forward();
        Unfold(index, pair.SolidAngle);
        return hasGaps;
    }

    /// <summary>Converts modes to values and back. Without gaps the two FFTs cancel, so both are skipped.</summary>
    public void RoundTrip(int index)
    {
        Fold(index);
        Unfold(index, pairs[index].SolidAngle * pairs[index].Cells);
    }

    /// <summary>Converts a pair's modes to values and back, zeroing the cells that have no value.</summary>
    [MethodImpl(Hot.Loop)]
    public void RoundTripWithGaps(int index, double[] values)
    {
        var pair = pairs[index];
        FindCellIndices(pair);
        Fold(index);
        _fft.Backward();

        var series = _fft.Series;
        for (int column = 0; column < pair.Cells; column++)
        {
            bool ringHasValue = !double.IsNaN(values[_ringIndices[column]]);
            bool mirrorHasValue = pair.Mirror is not null && !double.IsNaN(values[_mirrorIndices[column]]);
            var term = series[column];
            series[column] = new Complex(ringHasValue ? term.Real : 0, mirrorHasValue ? term.Imaginary : 0);
        }

        _fft.Forward();
        Unfold(index, pair.SolidAngle);
    }

    /// <summary>(value + step) mod period without a division, for value &lt; period and step ≤ period.</summary>
    [MethodImpl(Hot.Inline)]
    private static int AddModulo(int value, int step, int period) =>
        value + step < period ? value + step : value + step - period;

    private void FindCellIndices(RingPair pair)
    {
        FindCellIndices(pair.Ring, pair.Cells, ref _ringIndices);
        if (pair.Mirror is { } mirror)
        {
            FindCellIndices(mirror, pair.Cells, ref _mirrorIndices);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindCellIndices(int ring, int cells, ref int[] indices)
    {
        Buffers.Reserve(ref indices, cells);
        bool isNumberedAlongRings = grid is not HealpixGrid { Numbering.IsNested: true };
        long lowest = grid.FirstCell;
        long first = grid.CellAt(ring, 0);
        for (int column = 0; column < cells; column++)
        {
            long cell = isNumberedAlongRings ? first + column : grid.CellAt(ring, column);
            indices[column] = (int)(cell - lowest);
        }
    }

    /// <summary>Builds the spectrum from the modes. On a ring of n cells, order m + n aliases to order m.</summary>
    [MethodImpl(Hot.Loop)]
    private void Fold(int index)
    {
        var pair = pairs[index];
        _fft.SetLength(pair.Cells);
        var series = _fft.Series;
        bool hasMirror = pair.Mirror is not null;
        Array.Clear(series, 0, pair.Cells);
        series[0] = new Complex(modes[0][index].Ring.Real, hasMirror ? modes[0][index].Mirror.Real : 0);

        int frequency = 0;
        int shift = 0;
        for (int order = 1; order < modes.Length; order++)
        {
            frequency = AddModulo(frequency, 1, pair.Cells);
            shift = AddModulo(shift, pair.HalfCellsEast, 2 * pair.Cells);
            int negative = frequency == 0 ? 0 : pair.Cells - frequency;
            var phase = _fft.HalfStepRoots[shift];
            var ring = modes[order][index].Ring * phase;
            var mirror = hasMirror ? modes[order][index].Mirror * phase : default;
            series[frequency] += new Complex(ring.Real - mirror.Imaginary, mirror.Real + ring.Imaginary);
            series[negative] += new Complex(ring.Real + mirror.Imaginary, mirror.Real - ring.Imaginary);
        }
    }

    /// <summary>
    /// Splits the series' spectrum into the modes of ring and mirror, using the fact that a real series' spectrum at −k
    /// is the conjugate of its spectrum at k.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Unfold(int index, double weight)
    {
        var pair = pairs[index];
        var series = _fft.Series;
        int frequency = 0;
        int shift = 0;
        for (int order = 0; order < modes.Length; order++)
        {
            var positive = series[frequency];
            var negative = series[frequency == 0 ? 0 : pair.Cells - frequency];
            var ring = new Complex(positive.Real + negative.Real, positive.Imaginary - negative.Imaginary);
            var mirror = new Complex(positive.Imaginary + negative.Imaginary, negative.Real - positive.Real);
            var factor = Complex.Conjugate(_fft.HalfStepRoots[shift]) * (weight / 2);
            modes[order][index] = new FourierModes(ring * factor, pair.Mirror is null ? default : mirror * factor);
            frequency = AddModulo(frequency, 1, pair.Cells);
            shift = AddModulo(shift, pair.HalfCellsEast, 2 * pair.Cells);
        }
    }
}
