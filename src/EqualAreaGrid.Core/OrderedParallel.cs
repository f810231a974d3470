namespace EqualAreaGrid;

/// <summary>Spreads a stream of work over all cores, and keeps its order.</summary>
internal static class OrderedParallel
{
    private const int MaxThreads = 16;
    private const int RangesPerThread = 8;

    public static int ThreadCount { get; } = Math.Min(Environment.ProcessorCount, MaxThreads);

    /// <summary>
    /// Gives each worker back when it has done its piece. It is used again once the next is asked for.
    /// </summary>
    /// <remarks>
    /// A worker must touch only its own memory, so that a caller who stops early need not wait for it.
    /// </remarks>
    /// <param name="threads">How many threads to keep busy.</param>
    /// <param name="newWorker">Makes one more worker, with its own buffers.</param>
    /// <param name="tryLoad">Hands a worker the next piece, on the caller's thread. False if none is left.</param>
    /// <param name="work">Does that piece, on any thread.</param>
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

    /// <summary>Cuts the numbers from 0 up to a count into ranges, and works on those on all cores.</summary>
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
