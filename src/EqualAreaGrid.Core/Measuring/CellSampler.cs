using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>Which rows of a cell to keep: the first by a column, or, without one, some at random.</summary>
internal sealed record SampleRule(int Count, string? SortBy, bool Descending, long Seed);

/// <summary>
/// Keeps the best rows of each cell, and never more than twice as many as are wanted. Ties go to the earlier row.
/// </summary>
internal sealed class CellSampler(
    BinningPlan plan,
    IReporter reporter,
    SampleRule rule,
    CellNumberColumn newColumn,
    Action<INamedRow, long?> emit
) : Binner(plan, reporter)
{
    private readonly Dictionary<long, Shortlist> _cells = [];
    private long _rows;

    protected override IEnumerable<Wanted> Values => rule.SortBy is null ? [] : [new Wanted(rule.SortBy, "SortBy")];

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

    protected override RowBatch NewBatch(RowReader reader, Source? source) => new KeyedBatch(reader);

    [MethodImpl(Hot.Loop)]
    protected override void Take(RowBatch batch)
    {
        var keys = ((KeyedBatch)batch).Keys;
        for (int row = 0; row < batch.Count; row++)
        {
            long cell = batch.Cells[row];
            if (cell < 0)
            {
                continue;
            }

            _rows++;
            var key = rule.SortBy is null ? new SortKey(Lot(_rows), null) : keys[row];
            ShortlistOf(cell).Offer(key, _rows, batch.Rows, row);
        }
    }

    /// <summary>A row's lot, by SplitMix64.</summary>
    private double Lot(long row) => Hashing.Mix(Hashing.Mix((ulong)rule.Seed) + (ulong)row * 0x9E3779B97F4A7C15) >> 11;

    [MethodImpl(Hot.Inline)]
    private Shortlist ShortlistOf(long cell)
    {
        if (!_cells.TryGetValue(cell, out var shortlist))
        {
            shortlist = new Shortlist(rule);
            _cells.Add(cell, shortlist);
        }

        return shortlist;
    }

    private sealed record Entry(SortKey Key, long Number, INamedRow Row);

    private sealed class Shortlist(SampleRule rule)
    {
        private readonly List<Entry> _entries = [];

        /// <summary>The key that a row must beat, once there are enough rows. Few do, so few are copied.</summary>
        private SortKey? _bar;

        [MethodImpl(Hot.Inline)]
        public void Offer(SortKey key, long number, IBatch rows, int row)
        {
            if (_bar is { } bar && key.CompareTo(bar, rule.Descending) >= 0)
            {
                return;
            }

            _entries.Add(new Entry(key, number, rows.Keep(row)));
            if (_entries.Count >= 2L * rule.Count)
            {
                _bar = Prune()[^1].Key;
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
    private sealed class KeyedBatch(RowReader reader) : RowBatch(reader)
    {
        public List<SortKey> Keys { get; } = [];

        [MethodImpl(Hot.Loop)]
        public override void Fill(IBatch rows)
        {
            base.Fill(rows);
            Keys.Clear();
            if (Reader.Values is not [var column])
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
            var reading = Read(row, column);
            if (reading.Flaw == Flaw.AmbiguousMark)
            {
                return new SortKey(BadValue(row, column, reading.Flaw), null);
            }

            return SortKey.Of(reading, reading.IsFaulty ? Rows.TextOf(row, column.Index) : "");
        }
    }
}
