using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Reads the coordinates and times of a batch, and finds each row's cell. It reads a whole column on the fast path, and
/// then parses one by one the few fields that are not plain numbers.
/// </summary>
internal sealed class RowLocator(RowBatch batch)
{
    private double[] _times = [];

    /// <summary>What <see cref="Locate"/> fills. It is reused for each batch.</summary>
    public RowLocations Locations { get; } = new();

    /// <summary>The time of each row that has a cell, if the plan has a time column.</summary>
    public double[] Times => _times;

    private BatchFilter Filter => field ??= new BatchFilter(batch, Locations);

    private LostRowCounts LostRows => batch.Log.LostRows;

    [MethodImpl(Hot.Loop)]
    public void Locate()
    {
        var bound = batch.BoundPlan;
        int count = batch.Count;
        Locations.Reserve(count);
        double[] firstCoordinates = Locations.FirstCoordinates;
        double[] secondCoordinates = Locations.SecondCoordinates;
        bound.First.ReadPlainNumbers(batch.Rows, firstCoordinates);
        bound.Second.ReadPlainNumbers(batch.Rows, secondCoordinates);
        if (bound.HasFilter)
        {
            Filter.Apply();
        }

        ParseRemainingPositions(count);
        if (bound.SkipNullIsland)
        {
            SkipNullIsland(count);
        }

        if (bound.Time is { } time && !(batch.Rows is IArrayBatch && TryReadPlainTimes()))
        {
            ParseTimes(time, count);
        }

        bound.Grid.LocateBatch(count, firstCoordinates, secondCoordinates, Locations.Cells, bound.Axes.Coordinates);
        LostRows.Outside += CountOutside(count);
    }

    /// <summary>True if the fast path read every row's time, or if no time is needed.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryReadPlainTimes()
    {
        if (batch.BoundPlan.Time is not { } column)
        {
            return true;
        }

        Buffers.Reserve(ref _times, batch.Count);
        column.ReadPlainNumbers(batch.Rows, _times);
        for (int row = 0, run = column.RunLengthIn(batch.Rows); row < batch.Count; row += run)
        {
            if (double.IsNaN(_times[row]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Parses the positions that the fast path left as NaN.</summary>
    [MethodImpl(Hot.Inline)]
    private void ParseRemainingPositions(int count)
    {
        double[] firstCoordinates = Locations.FirstCoordinates;
        double[] secondCoordinates = Locations.SecondCoordinates;
        var bound = batch.BoundPlan;
        for (int row = 0; row < count; row++)
        {
            // The sum is NaN if either is, so one test does for both.
            bool needsParsing = double.IsNaN(firstCoordinates[row] + secondCoordinates[row]);
            if (!needsParsing || (bound.HasFilter && !Locations.Kept[row]))
            {
                continue;
            }

            // A row without a position counts as lost, and is in no region.
            if (!TryParsePosition(row) && bound.IsInRegion is not null)
            {
                Locations.Kept[row] = false;
            }
        }
    }

    /// <summary>If the row has no position, this logs why, and leaves its first coordinate NaN.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryParsePosition(int row)
    {
        Locations.FirstCoordinates[row] = double.NaN;
        if (batch.Rows.RaggedRowError(row) is not null)
        {
            LostRows.Ragged++;
            batch.Log.AddError(new RowError(row));
            return false;
        }

        var bound = batch.BoundPlan;
        var first = bound.First.ParseField(batch.Rows, row);
        var second = bound.Second.ParseField(batch.Rows, row);
        if (first.IsInvalid || second.IsInvalid)
        {
            LostRows.Malformed++;
            batch.Log.AddError(
                first.IsInvalid
                    ? new RowError(row, bound.First, first.Error)
                    : new RowError(row, bound.Second, second.Error)
            );
            return false;
        }

        if (first.Error == ParseError.Missing || second.Error == ParseError.Missing)
        {
            LostRows.Missing++;
            return false;
        }

        Locations.FirstCoordinates[row] = first.Value;
        Locations.SecondCoordinates[row] = second.Value;
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void SkipNullIsland(int count)
    {
        double[] latitudes = Locations.FirstCoordinates;
        double[] longitudes = Locations.SecondCoordinates;
        for (int row = 0; row < count; row++)
        {
            if (latitudes[row] == 0 && longitudes[row] == 0)
            {
                latitudes[row] = double.NaN;
                LostRows.NullIsland++;
            }
        }
    }

    /// <summary>A row without a readable time loses its position, and so gets no cell.</summary>
    [MethodImpl(Hot.Loop)]
    private void ParseTimes(TimeColumn column, int count)
    {
        Buffers.Reserve(ref _times, count);
        double[] firstCoordinates = Locations.FirstCoordinates;
        var rows = batch.Rows;
        for (int row = 0; row < count; row++)
        {
            if (double.IsNaN(firstCoordinates[row]))
            {
                continue;
            }

            var time = column.ParseField(rows, row);
            _times[row] = time.Value;
            if (time.Error != ParseError.None)
            {
                firstCoordinates[row] = double.NaN;
                LostRows.WithoutTime++;
            }

            if (time.IsInvalid)
            {
                batch.Log.AddError(new RowError(row, column, time.Error));
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private int CountOutside(int count)
    {
        long[] cells = Locations.Cells;
        int outside = 0;
        for (int row = 0; row < count; row++)
        {
            // Adding 1 or 0 takes no branch.
            outside += cells[row] == Grid.Outside ? 1 : 0;
        }

        return outside;
    }
}
