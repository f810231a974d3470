namespace EqualAreaGrid;

/// <summary>Runs a sequence of work items on all cores, and yields the results in their original order.</summary>
internal static class OrderedParallel
{
    private const int MaxThreads = 16;
    private const int RangesPerThread = 8;

    public static int ThreadCount { get; } = Math.Min(Environment.ProcessorCount, MaxThreads);

    /// <summary>
    /// Yields each worker when its item is done. The worker is reused as soon as the caller asks for the next. Up to
    /// twice as many items as threads, plus one, are in flight.
    /// </summary>
    /// <remarks>
    /// A worker must touch only its own memory, so that a caller who stops early need not wait for it.
    /// </remarks>
    /// <param name="threads">How many threads to keep busy.</param>
    /// <param name="newWorker">Creates a worker, with its own buffers.</param>
    /// <param name="tryLoad">Loads the next item into a worker, on the caller's thread. False if none is left.</param>
    /// <param name="work">Processes the loaded item, on any thread.</param>
    public static IEnumerable<TWorker> Run<TWorker>(
        int threads,
        Func<TWorker> newWorker,
        Func<TWorker, bool> tryLoad,
        Action<TWorker> work
    )
        where TWorker : class
    {
        var running = new Queue<(TWorker Worker, Task Task)>();
        TWorker? idle = null;
        bool hasMoreWork = true;
        while (true)
        {
            while (hasMoreWork && running.Count <= 2 * threads)
            {
                var worker = idle ?? newWorker();
                idle = null;
                hasMoreWork = tryLoad(worker);
                if (hasMoreWork)
                {
                    running.Enqueue((worker, Task.Run(() => work(worker))));
                }
            }

            if (running.Count == 0)
            {
                yield break;
            }

            var (oldest, task) = running.Dequeue();
            task.GetAwaiter().GetResult();
            yield return oldest;
            idle = oldest;
        }
    }

    /// <summary>
    /// Splits the indexes from 0 to a count into ranges, and calls <c>work(start, end)</c> for each in parallel.
    /// </summary>
    public static void ForRanges(int count, Action<int, int> work, CancellationToken cancellation)
    {
        int size = Math.Max(1, count / (RangesPerThread * ThreadCount));
        int next = 0;
        foreach (int[] _ in Run(ThreadCount, () => new int[2], TryLoad, range => work(range[0], range[1])))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        bool TryLoad(int[] range)
        {
            range[0] = next;
            next += Math.Min(size, count - next);
            range[1] = next;
            return range[1] > range[0];
        }
    }
}
