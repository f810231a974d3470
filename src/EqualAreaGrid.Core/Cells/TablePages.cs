namespace EqualAreaGrid.Cells;

/// <summary>Splits a cell table into pages of rows, which are computed on all cores.</summary>
internal static class TablePages
{
    /// <summary>Few enough rows to stay in the CPU cache.</summary>
    private const int SmallPage = 1024;

    /// <summary>
    /// Enough rows to put a column on the large object heap, where it is never moved, and few enough that keeping one
    /// row keeps about a megabyte.
    /// </summary>
    private const int LargePage = 12 * 1024;

    private const int MinLargePages = 32;

    /// <summary>The pages in order, for a caller that keeps them.</summary>
    public static IEnumerable<CellTable> Pages(this CellTable table)
    {
        int size = table.RowCount >= MinLargePages * LargePage ? LargePage : SmallPage;
        return Pages(table, size, () => new CellTable[1], (held, page) => held[0] = page).Select(held => held[0]);
    }

    /// <summary>
    /// Passes each page to a writer on a worker thread, and yields the writers in order. They are reused.
    /// </summary>
    public static IEnumerable<TWriter> Pages<TWriter>(
        this CellTable table,
        Func<TWriter> newWriter,
        Action<TWriter, CellTable> write
    ) => Pages(table, SmallPage, newWriter, write);

    private static IEnumerable<TWriter> Pages<TWriter>(
        CellTable table,
        int size,
        Func<TWriter> newWriter,
        Action<TWriter, CellTable> write
    )
    {
        int next = 0;
        var turns = OrderedParallel.Run(
            OrderedParallel.ThreadCount,
            () => new Turn<TWriter>(newWriter()),
            TryLoad,
            Work
        );
        return turns.Select(turn => turn.Writer);

        bool TryLoad(Turn<TWriter> turn)
        {
            turn.Start = next;
            turn.Count = Math.Min(size, table.RowCount - next);
            next += turn.Count;
            return turn.Count > 0;
        }

        void Work(Turn<TWriter> turn) => write(turn.Writer, table.CopyPage(turn.Start, turn.Count));
    }

    private sealed class Turn<TWriter>(TWriter writer)
    {
        public TWriter Writer => writer;

        public int Start { get; set; }

        public int Count { get; set; }
    }
}
