#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Measuring;

internal partial struct Moments
{
    /// <summary>
    /// The vector form of <see cref="Add"/>, with the same operations, for as many cells as a vector has lanes. If a
    /// sum of squares would leave its plain range, this changes nothing and returns false.
    /// </summary>
    /// <param name="cells">The moments of one cell for each lane.</param>
    /// <param name="values">The interleaved values, a vector at a time. NaN is no value.</param>
    [MethodImpl(Hot.Loop)]
    public static bool TryAddVectors(Moments[] cells, ReadOnlySpan<double> values)
    {
        int lanes = Lanes.Count;
        Span<double> state = stackalloc double[7 * lanes];
        for (int lane = 0; lane < lanes; lane++)
        {
            ref var cell = ref cells[lane];
            state[lane] = cell.Count;
            state[lanes + lane] = cell._sum;
            state[2 * lanes + lane] = cell._sumError;
            state[3 * lanes + lane] = cell._mean;
            state[4 * lanes + lane] = cell.Count == 0 ? double.PositiveInfinity : cell._min;
            state[5 * lanes + lane] = cell.Count == 0 ? double.NegativeInfinity : cell._max;
            state[6 * lanes + lane] = cell._squares.Plain;
        }

        if (!TryAdd(MemoryMarshal.Cast<double, Lanes>(state), values))
        {
            return false;
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            ref var cell = ref cells[lane];
            if (state[lane] > 0)
            {
                cell.Count = (long)state[lane];
                cell._sum = state[lanes + lane];
                cell._sumError = state[2 * lanes + lane];
                cell._mean = state[3 * lanes + lane];
                cell._min = state[4 * lanes + lane];
                cell._max = state[5 * lanes + lane];
                cell._squares.Plain = state[6 * lanes + lane];
            }
        }

        return true;
    }

    [MethodImpl(Hot.Loop)]
    private static bool TryAdd(Span<Lanes> state, ReadOnlySpan<double> values)
    {
        var count = state[0];
        var sum = state[1];
        var sumError = state[2];
        var mean = state[3];
        var min = state[4];
        var max = state[5];
        var squares = state[6];
        var hasUnderflowed = Vector<long>.Zero;
        for (int i = 0; i < values.Length; i += Lanes.Count)
        {
            var value = Vectors.Load(values, i);
            var hasValue = Vector.Equals(value, value);
            min = Vector.ConditionalSelect(Vector.LessThan(value, min), value, min);
            max = Vector.ConditionalSelect(Vector.GreaterThan(value, max), value, max);

            // A lane without a value has a delta of 0, and adds 0.
            var next = count + Lanes.One;
            var delta = Vector.ConditionalSelect(hasValue, value - mean, Lanes.Zero);
            count = Vector.ConditionalSelect(hasValue, next, count);
            value = Vector.ConditionalSelect(hasValue, value, Lanes.Zero);
            mean += delta / next;
            var rest = value - mean;
            squares += delta * rest;
            var addsNothing = Vector.Equals(delta, Lanes.Zero) | Vector.Equals(rest, Lanes.Zero);
            hasUnderflowed |= Vector.AndNot(
                Vector.LessThanOrEqual(squares, new Lanes(SumOfSquares.MinPlain)),
                addsNothing
            );

            var total = sum + value;
            var added = total - sum;
            sumError += sum - (total - added) + (value - added);
            sum = total;
        }

        state[0] = count;
        state[1] = sum;
        state[2] = sumError;
        state[3] = mean;
        state[4] = min;
        state[5] = max;
        state[6] = squares;
        return hasUnderflowed == Vector<long>.Zero && Vector.LessThanAll(squares, new Lanes(SumOfSquares.MaxPlain));
    }
}
#endif
