namespace EqualAreaGrid.Cells;

/// <summary>Takes a cell table to a sink page by page. The pages are worked out on all cores.</summary>
internal static class TablePages
{
    /// <summary>Few enough rows to stay in the cache, and for one kept row not to hold on to much.</summary>
    private const int PageSize = 1024;

    /// <summary>The pages, in order.</summary>
    public static IEnumerable<CellTable> Pages(this CellTable table) =>
        table.Pages(() => new CellTable[1], (held, page) => held[0] = page).Select(held => held[0]);

    /// <summary>Hands each page to a writer on some thread, and gives the writers in order. They are reused.</summary>
    public static IEnumerable<TWriter> Pages<TWriter>(
        this CellTable table,
        Func<TWriter> newWriter,
        Action<TWriter, CellTable> write
    )
    {
        int next = 0;
        var turns = Relay.Run(Relay.Threads, () => new Turn<TWriter>(newWriter()), TryLoad, Work);
        return turns.Select(turn => turn.Writer);

        bool TryLoad(Turn<TWriter> turn)
        {
            turn.Start = next;
            turn.Count = Math.Min(PageSize, table.RowCount - next);
            next += turn.Count;
            return turn.Count > 0;
        }

        void Work(Turn<TWriter> turn) => write(turn.Writer, table.Page(turn.Start, turn.Count));
    }

    private sealed class Turn<TWriter>(TWriter writer)
    {
        public TWriter Writer => writer;

        public int Start { get; set; }

        public int Count { get; set; }
    }
}
