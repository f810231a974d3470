using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>The values of one group and property.</summary>
/// <param name="Labels">The value of each of the table's label columns.</param>
/// <param name="Ordinals">The cells' ordinals, ascending: see <see cref="RingOrder"/>.</param>
/// <param name="Values">The value of each cell; NaN if it has none.</param>
internal sealed record CellSeries(object?[] Labels, long[] Ordinals, double[] Values)
{
    [MethodImpl(Hot.Loop)]
    public CellSeries WithoutGaps()
    {
        if (!Array.Exists(Values, double.IsNaN))
        {
            return this;
        }

        long[] ordinals = [.. Ordinals.Where((_, index) => !double.IsNaN(Values[index]))];
        return new CellSeries(Labels, ordinals, Array.FindAll(Values, value => !double.IsNaN(value)));
    }

    /// <summary>Returns a series of exactly these ascending ordinals. New cells get the empty value.</summary>
    [MethodImpl(Hot.Loop)]
    public CellSeries Reindex(long[] ordinals, double emptyValue)
    {
        double[] values = new double[ordinals.Length];
        int index = 0;
        for (int i = 0; i < ordinals.Length; i++)
        {
            while (index < Ordinals.Length && Ordinals[index] < ordinals[i])
            {
                index++;
            }

            values[i] = index < Ordinals.Length && Ordinals[index] == ordinals[i] ? Values[index] : emptyValue;
        }

        return new CellSeries(Labels, ordinals, values);
    }
}
