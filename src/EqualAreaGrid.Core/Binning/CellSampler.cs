using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Binning;

/// <summary>Which rows of a cell to keep: the first by a column, or, without one, some at random.</summary>
internal sealed record SampleRule(int Count, string? SortBy, bool Descending, long Seed);

/// <summary>Keeps the best rows of each cell, and never more than twice as many as are wanted. Ties go to the earlier row.</summary>
internal sealed class CellSampler(BinningPlan plan, IReporter reporter, SampleRule rule, string newColumn, Action<INamedRow, long?> emit) : Binner(plan, reporter)
{
    private readonly Dictionary<long, List<Entry>> _cells = [];
    private long _rows;

    protected override IEnumerable<Wanted> Values => rule.SortBy is null ? [] : [new(rule.SortBy, "SortBy")];

    protected override string NewColumn => newColumn;

    public override void Complete()
    {
        foreach (long cell in _cells.Keys.OrderBy(cell => cell))
        {
            Prune(_cells[cell]).ForEach(entry => emit(entry.Row, cell));
        }

        base.Complete();
    }

    protected override RowBatch NewBatch(RowReader reader, TableLayout? layout) => new Batch();

    protected override void Take(RowBatch batch)
    {
        var rows = (Batch)batch;
        foreach (int row in Enumerable.Range(0, rows.Count).Where(row => rows.Cells[row] >= 0))
        {
            _rows++;
            var entries = _cells.GetValueOrDefault(rows.Cells[row]) ?? (_cells[rows.Cells[row]] = []);
            entries.Add(new(rule.SortBy is null ? new(Lot(_rows), null) : rows.Keys[row], _rows, rows.Rows[row]));
            if (entries.Count >= 2L * rule.Count)
            {
                Prune(entries);
            }
        }
    }

    private List<Entry> Prune(List<Entry> entries)
    {
        entries.Sort((a, b) => a.Key.CompareTo(b.Key, rule.Descending) is not 0 and int order ? order : a.Number.CompareTo(b.Number));
        entries.RemoveRange(Math.Min(rule.Count, entries.Count), Math.Max(0, entries.Count - rule.Count));
        return entries;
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

    private sealed class Batch : WholeRows
    {
        public List<SortKey> Keys { get; } = [];

        public override void Clear()
        {
            base.Clear();
            Keys.Clear();
        }

        protected override void Keep(IRow row, bool placed)
        {
            base.Keep(row, placed);
            Keys.Add(placed && Reader.Values is [var column] ? KeyOf(row, column) : default);
        }

        /// <summary>Text sorts as text; but 1,234 is a number of unknown size, and so an error.</summary>
        private SortKey KeyOf(IRow row, NumberColumn column) =>
            row.Read(column.Index, column.Notation) is var reading && reading.Flaw == Flaw.AmbiguousMark
                ? new(BadValue(row, column, reading.Flaw), null)
                : SortKey.Of(reading, row.TextOf(column.Index));
    }
}
