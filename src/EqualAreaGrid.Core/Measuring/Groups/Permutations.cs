namespace EqualAreaGrid.Measuring;

/// <summary>Permutations of the indexes from 0.</summary>
internal static class Permutations
{
    /// <summary>The rank of each index when all are sorted.</summary>
    public static int[] Ranks(int count, Comparison<int> compare)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        if (count > 1)
        {
            Array.Sort(order, compare);
        }

        return Inverse(order);
    }

    /// <summary>Turns an order into ranks, or ranks into an order.</summary>
    public static int[] Inverse(int[] order)
    {
        int[] inverse = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            inverse[order[rank]] = rank;
        }

        return inverse;
    }
}
