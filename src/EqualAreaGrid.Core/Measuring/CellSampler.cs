using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>Which rows of a cell to keep: the first by a column, or, without one, some at random.</summary>
internal sealed record SampleRule(int Count, string? SortBy, bool Descending, long Seed);

/// <summary>Keeps the best rows of each cell, and never more than twice as many as are wanted. Ties go to the earlier row.</summary>
internal sealed class CellSampler(
    BinningPlan plan,
    IReporter reporter,
    SampleRule rule,
    string newColumn,
    Action<INamedRow, long?> emit
) : Binner(plan, reporter)
{
    private readonly Dictionary<long, Shortlist> _cells = [];
    private long _rows;

    protected override IEnumerable<Wanted> Values => rule.SortBy is null ? [] : [new(rule.SortBy, "SortBy")];

    protected override string NewColumn => newColumn;

    public override void Complete()
    {
        foreach (long cell in _cells.Keys.OrderBy(cell => cell))
        {
            _cells[cell].Prune().ForEach(entry => emit(entry.Row, cell));
        }

        base.Complete();
    }

    protected override RowBatch NewBatch(RowReader reader, Source? source) => new Batch(reader);

    [MethodImpl(Hot.Loop)]
    protected override void Take(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (batch.Cells[row] is >= 0 and long cell)
            {
                _rows++;
                var best = _cells.GetValueOrDefault(cell) ?? (_cells[cell] = new(rule));
                best.Offer(
                    rule.SortBy is null ? new(Lot(_rows), null) : ((Batch)batch).Keys[row],
                    _rows,
                    batch.Rows,
                    row
                );
            }
        }
    }

    /// <summary>A row's lot, by SplitMix64. <see cref="Random"/> does not promise the same numbers in every runtime.</summary>
    private double Lot(long row) => Mix(Mix((ulong)rule.Seed) + (ulong)row * 0x9E3779B97F4A7C15) >> 11;

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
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
            if (_bar is not { } bar || key.CompareTo(bar, rule.Descending) < 0)
            {
                _entries.Add(new(key, number, rows.Keep(row)));
                _bar = _entries.Count >= 2L * rule.Count ? Prune()[^1].Key : _bar;
            }
        }

        public List<Entry> Prune()
        {
            _entries.Sort(
                (a, b) =>
                    a.Key.CompareTo(b.Key, rule.Descending) is not 0 and int order
                        ? order
                        : a.Number.CompareTo(b.Number)
            );
            _entries.RemoveRange(Math.Min(rule.Count, _entries.Count), Math.Max(0, _entries.Count - rule.Count));
            return _entries;
        }
    }

    private sealed class Batch(RowReader reader) : RowBatch(reader)
    {
        public List<SortKey> Keys { get; } = [];

        [MethodImpl(Hot.Loop)]
        public override void Fill(IBatch rows)
        {
            base.Fill(rows);
            Keys.Clear();
            for (int row = 0; row < Count && Reader.Values is [var column]; row++)
            {
                Keys.Add(HasPosition(row) ? KeyOf(row, column) : default);
            }
        }

        /// <summary>Text sorts as text; but 1,234 is a number of unknown size, and so an error.</summary>
        [MethodImpl(Hot.Inline)]
        private SortKey KeyOf(int row, NumberColumn column) =>
            Read(row, column) switch
            {
                { Flaw: Flaw.AmbiguousMark } => new(BadValue(row, column, Flaw.AmbiguousMark), null),
                var reading => SortKey.Of(reading, reading.IsFaulty ? Rows.TextOf(row, column.Index) : ""),
            };
    }
}
