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
/// <param name="waves">The Fourier modes, indexed by order and then by pair.</param>
internal sealed class RingSums(Grid grid, RingPair[] pairs, Waves[][] waves)
{
    private readonly Fft _fourier = new();

    // The index in the values of each cell of the current pair. The mirror's are stale if the pair has no mirror.
    private int[] _ringPlaces = [];
    private int[] _mirrorPlaces = [];

    [MethodImpl(Hot.Loop)]
    public void ToValues(int index, double[] values)
    {
        var pair = pairs[index];
        FindCells(pair);
        Fold(index);
        _fourier.Backward();

        var series = _fourier.Series;
        bool hasMirror = pair.Mirror is not null;
        for (int column = 0; column < pair.Cells; column++)
        {
            values[_ringPlaces[column]] = series[column].Real;
            if (hasMirror)
            {
                values[_mirrorPlaces[column]] = series[column].Imaginary;
            }
        }
    }

    /// <summary>Sets the mode of each order m to the sum of value × solid angle × exp(−im × longitude).</summary>
    /// <returns>True if any cell of the pair has no value.</returns>
    [MethodImpl(Hot.Loop)]
    public bool FromValues(int index, double[] values)
    {
        var pair = pairs[index];
        FindCells(pair);
        _fourier.SetLength(pair.Cells);

        var series = _fourier.Series;
        bool hasGaps = false;
        for (int column = 0; column < pair.Cells; column++)
        {
            double ring = values[_ringPlaces[column]];
            double mirror = pair.Mirror is null ? 0 : values[_mirrorPlaces[column]];
            hasGaps |= double.IsNaN(ring) || double.IsNaN(mirror);
            series[column] = new Complex(double.IsNaN(ring) ? 0 : ring, double.IsNaN(mirror) ? 0 : mirror);
        }

        _fourier.Forward();
        Unfold(index, pair.SolidAngle);
        return hasGaps;
    }

    /// <summary>Converts modes to values and back. Without gaps the two FFTs cancel, so both are skipped.</summary>
    public void ThroughAllCells(int index)
    {
        Fold(index);
        Unfold(index, pairs[index].SolidAngle * pairs[index].Cells);
    }

    /// <summary>Converts a pair's modes to values and back, zeroing the cells that have no value.</summary>
    [MethodImpl(Hot.Loop)]
    public void ThroughCellsOf(int index, double[] values)
    {
        var pair = pairs[index];
        FindCells(pair);
        Fold(index);
        _fourier.Backward();

        var series = _fourier.Series;
        for (int column = 0; column < pair.Cells; column++)
        {
            bool ringHasValue = !double.IsNaN(values[_ringPlaces[column]]);
            bool mirrorHasValue = pair.Mirror is not null && !double.IsNaN(values[_mirrorPlaces[column]]);
            var term = series[column];
            series[column] = new Complex(ringHasValue ? term.Real : 0, mirrorHasValue ? term.Imaginary : 0);
        }

        _fourier.Forward();
        Unfold(index, pair.SolidAngle);
    }

    /// <summary>(value + step) mod period without a division, for value &lt; period and step ≤ period.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Advance(int place, int step, int period) =>
        place + step < period ? place + step : place + step - period;

    private void FindCells(RingPair pair)
    {
        FindCells(pair.Ring, pair.Cells, ref _ringPlaces);
        if (pair.Mirror is { } mirror)
        {
            FindCells(mirror, pair.Cells, ref _mirrorPlaces);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindCells(int ring, int cells, ref int[] places)
    {
        Buffers.Reserve(ref places, cells);
        bool isNumberedAlongRings = grid is not HealpixGrid { Numbering.IsNested: true };
        long lowest = grid.FirstCell;
        long first = grid.CellAt(ring, 0);
        for (int column = 0; column < cells; column++)
        {
            long cell = isNumberedAlongRings ? first + column : grid.CellAt(ring, column);
            places[column] = (int)(cell - lowest);
        }
    }

    /// <summary>Builds the spectrum from the modes. On a ring of n cells, order m + n aliases to order m.</summary>
    [MethodImpl(Hot.Loop)]
    private void Fold(int index)
    {
        var pair = pairs[index];
        _fourier.SetLength(pair.Cells);
        var series = _fourier.Series;
        bool hasMirror = pair.Mirror is not null;
        Array.Clear(series, 0, pair.Cells);
        series[0] = new Complex(waves[0][index].Ring.Real, hasMirror ? waves[0][index].Mirror.Real : 0);

        int frequency = 0;
        int shift = 0;
        for (int order = 1; order < waves.Length; order++)
        {
            frequency = Advance(frequency, 1, pair.Cells);
            shift = Advance(shift, pair.HalfCellsEast, 2 * pair.Cells);
            int negative = frequency == 0 ? 0 : pair.Cells - frequency;
            var turn = _fourier.HalfStepRoots[shift];
            var ring = waves[order][index].Ring * turn;
            var mirror = hasMirror ? waves[order][index].Mirror * turn : default;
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
        var series = _fourier.Series;
        int frequency = 0;
        int shift = 0;
        for (int order = 0; order < waves.Length; order++)
        {
            var positive = series[frequency];
            var negative = series[frequency == 0 ? 0 : pair.Cells - frequency];
            var ring = new Complex(positive.Real + negative.Real, positive.Imaginary - negative.Imaginary);
            var mirror = new Complex(positive.Imaginary + negative.Imaginary, negative.Real - positive.Real);
            var factor = Complex.Conjugate(_fourier.HalfStepRoots[shift]) * (weight / 2);
            waves[order][index] = new Waves(ring * factor, pair.Mirror is null ? default : mirror * factor);
            frequency = Advance(frequency, 1, pair.Cells);
            shift = Advance(shift, pair.HalfCellsEast, 2 * pair.Cells);
        }
    }
}
