using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>The values of one group and property.</summary>
/// <param name="Labels">The value of each of the table's label columns.</param>
/// <param name="Places">The cells' ordinals, ascending: see <see cref="RingOrder"/>.</param>
/// <param name="Values">The value of each cell; NaN if it has none.</param>
internal sealed record Series(object?[] Labels, long[] Places, double[] Values)
{
    [MethodImpl(Hot.Loop)]
    public Series WithoutGaps()
    {
        if (!Array.Exists(Values, double.IsNaN))
        {
            return this;
        }

        long[] places = [.. Places.Where((_, index) => !double.IsNaN(Values[index]))];
        return new Series(Labels, places, Array.FindAll(Values, value => !double.IsNaN(value)));
    }

    /// <summary>Returns a series of exactly these ascending ordinals. New cells get the empty value.</summary>
    [MethodImpl(Hot.Loop)]
    public Series On(long[] places, double empty)
    {
        double[] values = new double[places.Length];
        int own = 0;
        for (int i = 0; i < places.Length; i++)
        {
            while (own < Places.Length && Places[own] < places[i])
            {
                own++;
            }

            values[i] = own < Places.Length && Places[own] == places[i] ? Values[own] : empty;
        }

        return new Series(Labels, places, values);
    }
}
