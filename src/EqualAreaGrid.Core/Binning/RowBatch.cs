using System.Runtime.CompilerServices;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A batch of a source's rows with the cell of each. A worker thread fills it, and the <see cref="Binner{TBatch}"/>
/// then reads it. Subclasses read the other columns that their binner needs.
/// </summary>
internal class RowBatch : IBatchConsumer
{
    private readonly RowLocator _locator;

    public RowBatch(BoundPlan bound)
    {
        BoundPlan = bound;
        _locator = new RowLocator(this);
        Locations = _locator.Locations;
    }

    /// <summary>Replaced while the first piped rows are still showing their decimal mark.</summary>
    public BoundPlan BoundPlan { get; set; }

    /// <summary>Shared by all the batches of one source; null for piped rows.</summary>
    public LocationCache? LocationCache { get; set; }

    public IBatch Rows { get; private set; } = null!;

    public int Count { get; private set; }

    public RowLocations Locations { get; private set; }

    /// <summary>The cache entry that <see cref="Locations"/> came from; null if the rows were located anew.</summary>
    public CachedLocations? CacheEntry { get; private set; }

    public BatchLog Log { get; } = new();

    /// <inheritdoc cref="RowLocations.Cells"/>
    public long[] Cells => Locations.Cells;

    /// <inheritdoc cref="RowLocator.Times"/>
    public double[] Times => _locator.Times;

    [MethodImpl(Hot.Loop)]
    public virtual void Consume(IBatch rows)
    {
        Rows = rows;
        Count = rows.Count;
        Log.StartBatch(mayReadFieldsTwice: BoundPlan.Where is not null);

        string? cacheKey = CacheKey();
        CacheEntry = cacheKey is null ? null : LocationCache!.Find(cacheKey);
        if (CacheEntry is not null)
        {
            Locations = CacheEntry.Locations;
            Log.LostRows.Add(CacheEntry.LostRows);
            return;
        }

        _locator.Locate();
        Locations = _locator.Locations;

        // An error must be reported for each batch that has it, so such a batch is not cached.
        if (cacheKey is not null && Log.Errors.Count == 0)
        {
            LocationCache!.Add(cacheKey, Locations, Count, Log.LostRows);
        }
    }

    /// <summary>False for a row that -Where or -Region left out. It has no cell, and is not written.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsKept(int row) => !BoundPlan.HasFilter || Locations.Kept[row];

    /// <summary>The position of a row that has a cell, in the coordinates of the grid's surface.</summary>
    [MethodImpl(Hot.Inline)]
    public Position PositionAt(int row) =>
        BoundPlan.Grid.Surface.PositionOf(
            BoundPlan.Axes.Coordinates,
            Locations.FirstCoordinates[row],
            Locations.SecondCoordinates[row]
        );

    /// <summary>Whether a row's coordinates could be read. If not, its other fields are not read either.</summary>
    [MethodImpl(Hot.Inline)]
    protected bool HasPosition(int row) => Cells[row] != Grid.Impossible;

    /// <summary>
    /// Null unless the coordinates alone decide each row's cell. -Where, or a missing time, can take a cell away.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private string? CacheKey()
    {
        if (LocationCache is null || BoundPlan.Where is not null || Rows is not IArrayBatch arrays)
        {
            return null;
        }

        string? key = arrays.RepeatKey(BoundPlan.PositionIndexes);
        return key is not null && _locator.TryReadPlainTimes() ? key : null;
    }
}
