using System.Numerics;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// The half of a transform that runs along the rings, one pair at a time. The ring is the real part of one complex
/// series, and its mirror the imaginary part. It serves one thread.
/// </summary>
/// <param name="grid">The grid. Arrays of values have its cells in order, with NaN where there is no value.</param>
/// <param name="pairs">Its rings.</param>
/// <param name="waves">By order, and then by pair.</param>
/// <param name="fouriers">The transform of each pair, once it has been needed. Threads share these.</param>
internal sealed class RingSums(Grid grid, RingPair[] pairs, Waves[][] waves, Fourier?[] fouriers)
{
    private readonly BinaryFourier _binary = new();
    private Complex[] _series = [];

    [MethodImpl(Hot.Loop)]
    public void ToValues(int index, double[] values)
    {
        var pair = pairs[index];
        var fourier = Prepare(index);
        Fold(index, fourier);
        fourier.Backward(_series, _binary);
        long firstCell = grid.FirstCell;
        for (int column = 0; column < pair.Cells; column++)
        {
            values[grid.CellAt(pair.Ring, column) - firstCell] = _series[column].Real;
            if (pair.Mirror is { } mirror)
            {
                values[grid.CellAt(mirror, column) - firstCell] = _series[column].Imaginary;
            }
        }
    }

    /// <summary>Gives each order the sum of value × solid angle × exp(−im × longitude).</summary>
    /// <returns>Whether any cell of the pair has no value.</returns>
    [MethodImpl(Hot.Loop)]
    public bool FromValues(int index, double[] values)
    {
        var pair = pairs[index];
        var fourier = Prepare(index);
        bool hasGaps = false;
        for (int column = 0; column < pair.Cells; column++)
        {
            var (ring, mirror) = ValuesAt(pair, column, values);
            hasGaps |= double.IsNaN(ring) || double.IsNaN(mirror);
            _series[column] = new Complex(double.IsNaN(ring) ? 0 : ring, double.IsNaN(mirror) ? 0 : mirror);
        }

        fourier.Forward(_series, _binary);
        Unfold(index, fourier, pair.SolidAngle);
        return hasGaps;
    }

    /// <summary>To values and back, where every cell has one. The two Fourier transforms then undo each other.</summary>
    public void ThroughAllCells(int index)
    {
        var fourier = Prepare(index);
        Fold(index, fourier);
        Unfold(index, fourier, pairs[index].SolidAngle * pairs[index].Cells);
    }

    /// <summary>To values and back, through just the cells that have one.</summary>
    [MethodImpl(Hot.Loop)]
    public void ThroughCellsOf(int index, double[] values)
    {
        var pair = pairs[index];
        var fourier = Prepare(index);
        Fold(index, fourier);
        fourier.Backward(_series, _binary);
        for (int column = 0; column < pair.Cells; column++)
        {
            var (ring, mirror) = ValuesAt(pair, column, values);
            double real = double.IsNaN(ring) ? 0 : _series[column].Real;
            double imaginary = double.IsNaN(mirror) ? 0 : _series[column].Imaginary;
            _series[column] = new Complex(real, imaginary);
        }

        fourier.Forward(_series, _binary);
        Unfold(index, fourier, pair.SolidAngle);
    }

    /// <summary>The sum of two numbers that are each below the period, within the period.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Advance(int place, int step, int period) =>
        place + step < period ? place + step : place + step - period;

    [MethodImpl(Hot.Inline)]
    private (double Ring, double Mirror) ValuesAt(RingPair pair, int column, double[] values)
    {
        double ring = values[grid.CellAt(pair.Ring, column) - grid.FirstCell];
        double mirror = pair.Mirror is { } other ? values[grid.CellAt(other, column) - grid.FirstCell] : 0;
        return (ring, mirror);
    }

    /// <summary>Rings of one length lie side by side, so a neighbour often has the transform already.</summary>
    private Fourier Prepare(int index)
    {
        int cells = pairs[index].Cells;
        var neighbors = index > 0 && pairs[index - 1].Cells == cells ? fouriers[index - 1] : null;
        var fourier = fouriers[index] ?? neighbors ?? new Fourier(cells, _binary);
        fouriers[index] = fourier;
        Buffers.Reserve(ref _series, fourier.Room);
        return fourier;
    }

    /// <summary>Makes the series' spectrum. On a ring of n cells, the orders m and m + n are the same frequency.</summary>
    [MethodImpl(Hot.Loop)]
    private void Fold(int index, Fourier fourier)
    {
        var pair = pairs[index];
        var series = _series;
        double mirrors = pair.Mirror is null ? 0 : 1;
        Array.Clear(series, 0, pair.Cells);
        series[0] = new Complex(waves[0][index].Ring.Real, waves[0][index].Mirror.Real * mirrors);

        int frequency = 0;
        int shift = 0;
        for (int order = 1; order < waves.Length; order++)
        {
            frequency = Advance(frequency, 1, pair.Cells);
            shift = Advance(shift, pair.HalfCellsEast, 2 * pair.Cells);
            int negative = frequency == 0 ? 0 : pair.Cells - frequency;
            var ring = waves[order][index].Ring * fourier.HalfSteps[shift];
            var mirror = waves[order][index].Mirror * fourier.HalfSteps[shift] * mirrors;
            series[frequency] += new Complex(ring.Real - mirror.Imaginary, mirror.Real + ring.Imaginary);
            series[negative] += new Complex(ring.Real + mirror.Imaginary, mirror.Real - ring.Imaginary);
        }
    }

    /// <summary>Takes the series' spectrum apart. That of a real series at −k is the conjugate of that at k.</summary>
    [MethodImpl(Hot.Loop)]
    private void Unfold(int index, Fourier fourier, double weight)
    {
        var pair = pairs[index];
        int frequency = 0;
        int shift = 0;
        for (int order = 0; order < waves.Length; order++)
        {
            var positive = _series[frequency];
            var negative = _series[frequency == 0 ? 0 : pair.Cells - frequency];
            var ring = new Complex(positive.Real + negative.Real, positive.Imaginary - negative.Imaginary);
            var mirror = new Complex(positive.Imaginary + negative.Imaginary, negative.Real - positive.Real);
            var factor = Complex.Conjugate(fourier.HalfSteps[shift]) * (weight / 2);
            waves[order][index] = new Waves(ring * factor, pair.Mirror is null ? default : mirror * factor);
            frequency = Advance(frequency, 1, pair.Cells);
            shift = Advance(shift, pair.HalfCellsEast, 2 * pair.Cells);
        }
    }
}
