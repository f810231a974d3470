using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>Applies -Region and -Where to a batch whose plain coordinates have been read.</summary>
internal sealed class BatchFilter(RowBatch batch, RowLocations locations)
{
    private RowFilter? _where;

    /// <summary>
    /// Fills <see cref="RowLocations.Kept"/>, and makes the first coordinate NaN in the other rows. A ragged row cannot
    /// be tested, so it is kept, to be reported as an error.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Apply()
    {
        int count = batch.Count;
        bool[] kept = locations.Kept;
        var isInRegion = batch.BoundPlan.IsInRegion;
        for (int row = 0; row < count; row++)
        {
            kept[row] = !IsRagged(row) && (isInRegion is null || MayBeIn(isInRegion, row));
        }

        if (batch.BoundPlan.Where is { } condition)
        {
            _where ??= RowFilter.For(condition.Root, batch);
            _where.Apply(kept, count);
        }

        double[] firstCoordinates = locations.FirstCoordinates;
        int filtered = 0;
        for (int row = 0; row < count; row++)
        {
            kept[row] |= IsRagged(row);
            firstCoordinates[row] = kept[row] ? firstCoordinates[row] : double.NaN;
            filtered += kept[row] ? 0 : 1;
        }

        batch.Log.LostRows.Filtered += filtered;
    }

    /// <summary>True also for a row whose position cannot be read, so that its error is reported later.</summary>
    [MethodImpl(Hot.Inline)]
    private bool MayBeIn(Func<double, double, bool> isInRegion, int row)
    {
        double[] firstCoordinates = locations.FirstCoordinates;
        double[] secondCoordinates = locations.SecondCoordinates;
        if (double.IsNaN(firstCoordinates[row] + secondCoordinates[row]))
        {
            var first = batch.BoundPlan.First.ParseField(batch.Rows, row);
            var second = batch.BoundPlan.Second.ParseField(batch.Rows, row);
            if (first.Error != ParseError.None || second.Error != ParseError.None)
            {
                return true;
            }

            firstCoordinates[row] = first.Value;
            secondCoordinates[row] = second.Value;
        }

        return isInRegion(firstCoordinates[row], secondCoordinates[row]);
    }

    /// <summary>The fast path gives NaN for a ragged row, so testing for NaN first spares most rows the call.</summary>
    [MethodImpl(Hot.Inline)]
    private bool IsRagged(int row) =>
        double.IsNaN(locations.SecondCoordinates[row]) && batch.Rows.RaggedRowError(row) is not null;
}
