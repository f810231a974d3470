using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Finds the value of a given rank without sorting them all. Ranges run from a start up to, not including, an end.
/// </summary>
internal static class QuickSelect
{
    /// <summary>
    /// Rounds of partitioning after which the pivots must have been very unlucky, and sorting is quicker.
    /// </summary>
    private const int MaxRounds = 64;

    /// <summary>
    /// Moves the value that sorting would put at an index there, with none larger before it and none smaller after.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void SelectNth(double[] values, int start, int end, int nth)
    {
        for (int round = 0; end - start > 1; round++)
        {
            if (round == MaxRounds)
            {
                Array.Sort(values, start, end - start);
                return;
            }

            double pivot = MedianOfThree(values[start], values[start + (end - start) / 2], values[end - 1]);
            int smallerEnd = Partition(values, start, end, pivot, orEqual: false);
            if (nth < smallerEnd)
            {
                end = smallerEnd;
            }
            else if (smallerEnd > start)
            {
                start = smallerEnd;
            }
            else
            {
                // The pivot is the smallest value, so the range shrinks only if all its equals are split off.
                start = Partition(values, start, end, pivot, orEqual: true);
                if (nth < start)
                {
                    return;
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    public static double Minimum(double[] values, int start, int end)
    {
        double smallest = values[start];
        for (int i = start + 1; i < end; i++)
        {
            smallest = Math.Min(smallest, values[i]);
        }

        return smallest;
    }

    [MethodImpl(Hot.Inline)]
    private static double MedianOfThree(double a, double b, double c) =>
        Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    /// <summary>Lomuto's partition. Every value is swapped, since a branch on each could not be predicted.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Partition(double[] values, int start, int end, double pivot, bool orEqual)
    {
        int front = start;
        for (int i = start; i < end; i++)
        {
            double value = values[i];
            values[i] = values[front];
            values[front] = value;
            bool belongs = orEqual ? value <= pivot : value < pivot;
            front += belongs ? 1 : 0;
        }

        return front;
    }
}
