using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>Which rows of a cell to keep: the first when sorted by a column, or else a random sample.</summary>
internal sealed record SampleRule(int Count, string? SortBy, bool Descending, long Seed);

/// <summary>
/// Keeps the top rows of each cell, and never holds more than twice as many as requested. Ties go to the earlier row.
/// </summary>
internal sealed class CellSampler(
    BinningPlan plan,
    IReporter reporter,
    SampleRule rule,
    CellNumberColumn newColumn,
    Action<INamedRow, long?> emit
) : Binner<CellSampler.KeyedBatch>(plan, reporter)
{
    private readonly Dictionary<long, TopRows> _cells = [];
    private long _rows;

    protected override ColumnSelection Selection { get; } =
        rule.SortBy is null ? ColumnSelection.Empty : new([new ColumnRequest(rule.SortBy, "SortBy")], [], Time: null);

    protected override CellNumberColumn NewColumn => newColumn;

    public override void Complete()
    {
        foreach (long cell in _cells.Keys.OrderBy(cell => cell))
        {
            foreach (var entry in _cells[cell].Prune())
            {
                emit(entry.Row, cell);
            }
        }

        base.Complete();
    }

    protected override KeyedBatch NewBatch(BoundPlan bound, Source? source) => new(bound);

    [MethodImpl(Hot.Loop)]
    protected override void Accept(KeyedBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            long cell = batch.Cells[row];
            if (cell < 0)
            {
                continue;
            }

            _rows++;
            var key = rule.SortBy is null ? new SortKey(RandomKey(_rows), null) : batch.Keys[row];
            TopRowsOf(cell).Offer(key, _rows, batch.Rows, row);
        }
    }

    /// <summary>A random sort key that depends only on the seed and the row's number, by SplitMix64.</summary>
    private double RandomKey(long row) =>
        Hashing.Mix(Hashing.Mix((ulong)rule.Seed) + (ulong)row * 0x9E3779B97F4A7C15) >> 11;

    [MethodImpl(Hot.Inline)]
    private TopRows TopRowsOf(long cell)
    {
        if (!_cells.TryGetValue(cell, out var topRows))
        {
            topRows = new TopRows(rule);
            _cells.Add(cell, topRows);
        }

        return topRows;
    }

    private sealed record Entry(SortKey Key, long Number, INamedRow Row);

    private sealed class TopRows(SampleRule rule)
    {
        private readonly List<Entry> _entries = [];

        /// <summary>The key that a row must beat, once there are enough rows. Few do, so few are copied.</summary>
        private SortKey? _threshold;

        [MethodImpl(Hot.Inline)]
        public void Offer(SortKey key, long number, IBatch rows, int row)
        {
            if (_threshold is { } threshold && key.CompareTo(threshold, rule.Descending) >= 0)
            {
                return;
            }

            _entries.Add(new Entry(key, number, rows.CopyRow(row)));
            if (_entries.Count >= 2L * rule.Count)
            {
                _threshold = Prune()[^1].Key;
            }
        }

        public List<Entry> Prune()
        {
            _entries.Sort(Compare);
            if (_entries.Count > rule.Count)
            {
                _entries.RemoveRange(rule.Count, _entries.Count - rule.Count);
            }

            return _entries;
        }

        private int Compare(Entry one, Entry other)
        {
            int order = one.Key.CompareTo(other.Key, rule.Descending);
            return order != 0 ? order : one.Number.CompareTo(other.Number);
        }
    }

    /// <summary>A batch that also reads each row's sort key, if rows are chosen by one.</summary>
    internal sealed class KeyedBatch(BoundPlan bound) : RowBatch(bound)
    {
        public List<SortKey> Keys { get; } = [];

        [MethodImpl(Hot.Loop)]
        public override void Consume(IBatch rows)
        {
            base.Consume(rows);
            Keys.Clear();
            if (BoundPlan.Values is not [var column])
            {
                return;
            }

            for (int row = 0; row < Count; row++)
            {
                Keys.Add(HasPosition(row) ? KeyOf(row, column) : default);
            }
        }

        /// <summary>Text sorts as text; but 1,234 is a number of unknown size, and so an error.</summary>
        [MethodImpl(Hot.Inline)]
        private SortKey KeyOf(int row, NumberColumn column)
        {
            var parsed = column.ParseField(Rows, row);
            if (parsed.Error == ParseError.AmbiguousDecimalMark)
            {
                return new SortKey(Log.AddBadValue(row, column, parsed.Error), null);
            }

            return SortKey.Of(parsed, parsed.IsInvalid ? Rows.TextOf(row, column.Index) : "");
        }
    }
}
