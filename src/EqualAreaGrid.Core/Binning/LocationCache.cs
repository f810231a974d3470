namespace EqualAreaGrid.Binning;

/// <summary>
/// Caches the cells of coordinates that a source repeats, as a NetCDF grid does at each time step. The keys come from
/// <see cref="Sources.IArrayBatch.RepeatKey"/>. It is thread-safe.
/// </summary>
internal sealed class LocationCache
{
    /// <summary>An entry takes about 30 bytes a row. Once it has this many rows, the cache takes no more.</summary>
    private const long MaxRows = 1 << 21;

    private readonly Dictionary<string, CachedLocations> _entries = [];
    private long _rows;

    public CachedLocations? Find(string key)
    {
        lock (_entries)
        {
            return _entries.GetValueOrDefault(key);
        }
    }

    /// <summary>Stores a copy of a batch's locations and of its counts of lost rows.</summary>
    public void Add(string key, RowLocations locations, int rows, LostRowCounts lostRows)
    {
        lock (_entries)
        {
            if (_rows < MaxRows && !_entries.ContainsKey(key))
            {
                _entries.Add(key, new CachedLocations(locations.CopyFirst(rows), lostRows));
                _rows += rows;
            }
        }
    }
}

/// <summary>What locating a batch gave. Threads share it, so nobody may change it.</summary>
internal sealed class CachedLocations
{
    private readonly Lazy<RowsByCell?> _rowsByCell;

    public CachedLocations(RowLocations locations, LostRowCounts lostRows)
    {
        Locations = locations;
        LostRows.Add(lostRows);
        _rowsByCell = new Lazy<RowsByCell?>(() =>
            RowsByCell.IsWorthwhile(locations.Cells) ? new RowsByCell(locations.Cells) : null
        );
    }

    public RowLocations Locations { get; }

    public LostRowCounts LostRows { get; } = new();

    /// <summary>The rows grouped by cell; null if too few of them share a cell for that to be quicker.</summary>
    public RowsByCell? RowsByCell => _rowsByCell.Value;
}
