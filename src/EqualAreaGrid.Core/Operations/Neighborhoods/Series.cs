using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>The values of one group and property.</summary>
/// <param name="Labels">One for each of the table's groups, and its property.</param>
/// <param name="Places">The cells, in <see cref="RingOrder"/>.</param>
/// <param name="Values">One for each; NaN where it has none.</param>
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

    /// <summary>Just these places, which are in order. One that is new gets the value of an empty cell.</summary>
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
