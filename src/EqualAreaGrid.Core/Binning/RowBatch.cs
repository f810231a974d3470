using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Filters some rows, and finds the cell of each that is kept. It works a column at a time, and then looks closer at
/// the few fields that need it. Subclasses read what else they want.
/// </summary>
internal class RowBatch(BoundPlan bound) : IBatchConsumer
{
    private readonly List<RowError> _errors = [];
    private readonly HashSet<(int Row, int Column)> _badFields = [];
    private readonly RowLocations _own = new();
    private double[] _firstCoordinates = [];
    private double[] _secondCoordinates = [];
    private double[] _times = [];
    private long[] _cells = [];
    private bool[] _kept = [];
    private bool _isFiltered;
    private RowFilter? _filter;

    public BoundPlan BoundPlan { get; set; } = bound;

    public IBatch Rows { get; private set; } = null!;

    public int Count { get; private set; }

    /// <summary>The cell of each row; negative if it has none.</summary>
    public long[] Cells => _cells;

    /// <summary>Each row's first coordinate; NaN if it has no position.</summary>
    public double[] FirstCoordinates => _firstCoordinates;

    public double[] SecondCoordinates => _secondCoordinates;

    /// <summary>The rows' placement, if other batches have it too.</summary>
    public RowLocations? Shared { get; private set; }

    /// <summary>What has not yet been taken over by the tally.</summary>
    public LostRowCounts LostRows { get; } = new();

    /// <summary>In the order in which they were found, which is column by column.</summary>
    public IReadOnlyList<RowError> Errors => _errors;

    /// <summary>The time of each row that has a cell, where the reader wants times.</summary>
    protected double[] Times => _times;

    [MethodImpl(Hot.Loop)]
    public virtual void Consume(IBatch rows)
    {
        Rows = rows;
        Count = rows.Count;
        _errors.Clear();
        _isFiltered = BoundPlan.Where is not null || BoundPlan.IsInRegion is not null;

        // Positions that come again get the same cells, unless something else decides on a row.
        var note =
            BoundPlan.Where is null && rows is IArrayBatch arrays ? arrays.NoteOn(BoundPlan.PositionIndexes) : null;
        bool isPlacedByPosition = note is not null && (BoundPlan.Time is null || TryReadPlainTimes(BoundPlan.Time));
        Shared = isPlacedByPosition ? Volatile.Read(ref note!.Value) as RowLocations : null;
        if (Shared is not null)
        {
            Use(Shared);
            LostRows.Add(Shared.LostRows!);
            return;
        }

        Locate();
        if (isPlacedByPosition && _errors.Count == 0)
        {
            Volatile.Write(ref note!.Value, _own.Shared(Count, LostRows));
        }
    }

    /// <summary>Whether a row is wanted at all. One that was left out goes to no sink, and has no cell.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsKept(int row) => !_isFiltered || _kept[row];

    /// <summary>The position of a row that has a cell, in the terms of the grid's surface.</summary>
    [MethodImpl(Hot.Inline)]
    public Position PositionAt(int row) =>
        BoundPlan.Grid.Surface.PositionOf(BoundPlan.Axes.Coordinates, _firstCoordinates[row], _secondCoordinates[row]);

    /// <summary>Reports a value, which then counts as missing.</summary>
    public double ReportBadValue(int row, NumberColumn column, ParseError error)
    {
        // A field that -Where tests may be read again, by another test or for its statistics.
        if (_filter is null || _badFields.Add((row, column.Index)))
        {
            LostRows.BadValues++;
            AddError(new RowError(row, column, error));
        }

        return double.NaN;
    }

    /// <summary>Whether a row's coordinates could be read. The rest of one that has none is not looked at.</summary>
    [MethodImpl(Hot.Inline)]
    protected bool HasPosition(int row) => _cells[row] != Grid.Impossible;

    [MethodImpl(Hot.Inline)]
    protected ParseResult ParseField(int row, NumberColumn column) => column.ParseField(Rows, row);

    [MethodImpl(Hot.Inline)]
    private void Use(RowLocations placement)
    {
        _firstCoordinates = placement.FirstCoordinates;
        _secondCoordinates = placement.SecondCoordinates;
        _cells = placement.Cells;
        _kept = placement.Kept;
    }

    [MethodImpl(Hot.Loop)]
    private void Locate()
    {
        int count = Count;
        _own.Reserve(count);
        Use(_own);
        BoundPlan.First.ReadPlainNumbers(Rows, _firstCoordinates);
        BoundPlan.Second.ReadPlainNumbers(Rows, _secondCoordinates);
        if (_isFiltered)
        {
            Filter();
        }

        ReadPositions(count);
        if (BoundPlan.SkipNullIsland)
        {
            SkipNullIsland();
        }

        bool hasTimes = BoundPlan.Time is null || (Rows is IArrayBatch && TryReadPlainTimes(BoundPlan.Time));
        if (!hasTimes)
        {
            ReadTimes(BoundPlan.Time!);
        }

        BoundPlan.Grid.LocateFirst(count, _firstCoordinates, _secondCoordinates, _cells, BoundPlan.Axes.Coordinates);
        LostRows.Outside += CountOutside(count);
    }

    /// <summary>Reads the times in haste, and says whether that left none to look closer at.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryReadPlainTimes(TimeColumn column)
    {
        Buffers.Reserve(ref _times, Count);
        column.ReadPlainNumbers(Rows, _times);
        for (int row = 0, run = column.RunLengthIn(Rows); row < Count; row += run)
        {
            if (double.IsNaN(_times[row]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A row whose fields may be shifted cannot be tested, so it is kept, and reported.</summary>
    [MethodImpl(Hot.Loop)]
    private void Filter()
    {
        bool[] kept = _kept;
        var isInRegion = BoundPlan.IsInRegion;
        for (int row = 0; row < Count; row++)
        {
            kept[row] = !IsRagged(row) && (isInRegion is null || MayBeIn(isInRegion, row));
        }

        if (BoundPlan.Where is not null)
        {
            _badFields.Clear();
            _filter ??= RowFilter.For(BoundPlan.Where.Root, this);
            _filter.Apply(kept, Count);
        }

        int filtered = 0;
        for (int row = 0; row < Count; row++)
        {
            kept[row] |= IsRagged(row);
            _firstCoordinates[row] = kept[row] ? _firstCoordinates[row] : double.NaN;
            filtered += kept[row] ? 0 : 1;
        }

        LostRows.Filtered += filtered;
    }

    /// <summary>A row whose position cannot be read may be anywhere, and is reported later.</summary>
    [MethodImpl(Hot.Inline)]
    private bool MayBeIn(Func<double, double, bool> isInRegion, int row)
    {
        if (double.IsNaN(_firstCoordinates[row] + _secondCoordinates[row]))
        {
            var first = ParseField(row, BoundPlan.First);
            var second = ParseField(row, BoundPlan.Second);
            if (first.Error != ParseError.None || second.Error != ParseError.None)
            {
                return true;
            }

            _firstCoordinates[row] = first.Value;
            _secondCoordinates[row] = second.Value;
        }

        return isInRegion(_firstCoordinates[row], _secondCoordinates[row]);
    }

    /// <summary>Skimming gives no number for a misfit, so only such rows need be asked.</summary>
    [MethodImpl(Hot.Inline)]
    private bool IsRagged(int row) => double.IsNaN(_secondCoordinates[row]) && Rows.RaggedRowError(row) is not null;

    /// <summary>Reads the coordinates that skimming could not. The first is NaN where a row has no position.</summary>
    [MethodImpl(Hot.Inline)]
    private void ReadPositions(int count)
    {
        double[] firsts = _firstCoordinates;
        double[] seconds = _secondCoordinates;
        for (int row = 0; row < count; row++)
        {
            // The sum is NaN if either is, so one test does for both.
            if (double.IsNaN(firsts[row] + seconds[row]) && IsKept(row))
            {
                ParsePosition(row);
                DropIfPlaceless(row);
            }
        }
    }

    /// <summary>A row without a position has been counted as a loss, and is in no region.</summary>
    [MethodImpl(Hot.Inline)]
    private void DropIfPlaceless(int row)
    {
        if (BoundPlan.IsInRegion is not null && double.IsNaN(_firstCoordinates[row]))
        {
            _kept[row] = false;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SkipNullIsland()
    {
        for (int row = 0; row < Count; row++)
        {
            if (_firstCoordinates[row] == 0 && _secondCoordinates[row] == 0)
            {
                _firstCoordinates[row] = double.NaN;
                LostRows.NullIsland++;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadTimes(TimeColumn column)
    {
        Buffers.Reserve(ref _times, Count);
        for (int row = 0; row < Count; row++)
        {
            if (double.IsNaN(_firstCoordinates[row]))
            {
                continue;
            }

            var time = column.ParseField(Rows, row);
            _times[row] = time.Value;
            if (time.Error != ParseError.None)
            {
                _firstCoordinates[row] = double.NaN;
                LostRows.WithoutTime++;
            }

            if (time.IsInvalid)
            {
                AddError(new RowError(row, column, time.Error));
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private int CountOutside(int count)
    {
        long[] cells = _cells;
        int outside = 0;
        for (int row = 0; row < count; row++)
        {
            // Adding 1 or 0 takes no branch.
            outside += cells[row] == Grid.Outside ? 1 : 0;
        }

        return outside;
    }

    /// <summary>Reads a position that skimming could not, or accounts for its loss.</summary>
    [MethodImpl(Hot.Loop)]
    private void ParsePosition(int row)
    {
        _firstCoordinates[row] = double.NaN;
        if (Rows.RaggedRowError(row) is not null)
        {
            LostRows.Ragged++;
            AddError(new RowError(row));
            return;
        }

        var first = ParseField(row, BoundPlan.First);
        var second = ParseField(row, BoundPlan.Second);
        if (first.IsInvalid || second.IsInvalid)
        {
            LostRows.Malformed++;
            AddError(
                first.IsInvalid
                    ? new RowError(row, BoundPlan.First, first.Error)
                    : new RowError(row, BoundPlan.Second, second.Error)
            );
            return;
        }

        if (first.Error == ParseError.Missing || second.Error == ParseError.Missing)
        {
            LostRows.Missing++;
            return;
        }

        _firstCoordinates[row] = first.Value;
        _secondCoordinates[row] = second.Value;
    }

    private void AddError(RowError error)
    {
        LostRows.Errors++;
        _errors.Add(error);
    }
}
