using EqualAreaGrid.Columns;

namespace EqualAreaGrid.Tables;

/// <summary>What one thread makes of one chunk's rows.</summary>
internal interface IRowBatch
{
    int Count { get; }

    void Fill(IRows rows);
}

/// <summary>A table on disk: its layout worked out, and its rows streamed.</summary>
internal sealed class TableFile : IDisposable
{
    private readonly TableOptions _options;

    /// <param name="path">The file.</param>
    /// <param name="options">What the user said about it.</param>
    /// <param name="positionIn">The columns that would hold a position under these names; none if they are no header.</param>
    public TableFile(string path, TableOptions options, Func<Column[], int[]> positionIn)
    {
        (Path, _options) = (path, options);
        var bytes = new ByteSource(path);
        try
        {
            Source = new(path, bytes, options.Encoding);
            var head = FileHead.Read(path, Source);
            OtherFormats.Refuse(path, head.Text.AsSpan(0, head.Length));
            Layout = new(
                head,
                new HeaderFinder(head, options, names => positionIn(names).Length > 0).Find(),
                positionIn
            );
            Source.Unread(head.Text, Layout.DataStart, head.Length);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public TextSource Source { get; }

    public TableLayout Layout { get; }

    /// <summary>Fills batches on all cores, and gives them in the file's order. Each is reused once the next is asked for.</summary>
    public IEnumerable<TBatch> Read<TBatch>(Func<TBatch> newBatch)
        where TBatch : IRowBatch
    {
        var chunker = new Chunker(Source, Layout.Dialect);
        var working = new Queue<Worker>();
        long rows = 0;
        for (Worker? idle = null; ; )
        {
            for (; !chunker.Ended && working.Count <= 2 * _options.Threads; idle = null)
            {
                var worker = idle ?? new(new(Layout), newBatch(), _options.ChunkSize);
                worker.Start(chunker);
                working.Enqueue(worker);
            }

            if (working.Count == 0)
            {
                break;
            }

            idle = working.Dequeue();
            var batch = idle.Finish();
            rows += batch.Count;
            yield return (TBatch)batch;
        }

        if (chunker.Fault is var (id, reason))
        {
            throw new GridException(id, $"{Path}, row {rows + 1}: {reason}.");
        }
    }

    public void Dispose() => Source.Dispose();

    /// <summary>It touches only its own memory, so a reader that stops early need not wait for it.</summary>
    private sealed class Worker(FileRows rows, IRowBatch batch, int chunkSize)
    {
        private char[] _chunk = new char[chunkSize];
        private Task _work = Task.CompletedTask;

        public void Start(Chunker chunker)
        {
            int length = chunker.Next(ref _chunk);
            _work = Task.Run(() =>
            {
                rows.MoveTo(_chunk, length);
                batch.Fill(rows);
            });
        }

        public IRowBatch Finish()
        {
            _work.GetAwaiter().GetResult();
            return batch;
        }
    }
}
