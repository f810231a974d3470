using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
#endif

namespace EqualAreaGrid.Numerics;

/// <summary>Vectorised range checks on the first numbers of an array.</summary>
internal static class NumberScan
{
    /// <summary>
    /// The index of the next number outside a range; the count if there is none. NaN counts as inside.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static int IndexOfOutOfRange(double[] numbers, int start, int count, double min, double max)
    {
        int i = start;
#if NET
        var all = numbers.AsSpan(0, count);
        for (; i <= count - Lanes.Count; i += Lanes.Count)
        {
            var vector = Vectors.Load(all, i);
            if (
                (Vector.LessThan(vector, new Lanes(min)) | Vector.GreaterThan(vector, new Lanes(max)))
                != Vector<long>.Zero
            )
            {
                break;
            }
        }
#endif
        while (i < count && !(numbers[i] < min || numbers[i] > max))
        {
            i++;
        }

        return i;
    }

    /// <summary>Replaces with NaN each number that is outside a range, or equal to a fill value.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ReplaceWithNaN(
        double[] numbers,
        int count,
        double min,
        double max,
        double fillValue = double.NaN
    )
    {
        int i = 0;
#if NET
        var all = numbers.AsSpan(0, count);
        for (; i <= count - Lanes.Count; i += Lanes.Count)
        {
            var vector = Vectors.Load(all, i);
            var isKept = Vector.AndNot(
                Vectors.IsInRange(vector, new Lanes(min), new Lanes(max)),
                Vector.Equals(vector, new Lanes(fillValue))
            );
            Vectors.Store(Vector.ConditionalSelect(isKept, vector, new Lanes(double.NaN)), all, i);
        }
#endif
        for (; i < count; i++)
        {
            bool isKept = numbers[i] >= min && numbers[i] <= max && numbers[i] != fillValue;
            numbers[i] = isKept ? numbers[i] : double.NaN;
        }
    }
}
