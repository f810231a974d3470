namespace EqualAreaGrid;

/// <summary>Keeps workers, and so their buffers, from one <see cref="OrderedParallel.Run"/> to the next.</summary>
internal sealed class WorkerPool<TWorker>(int threads, Func<TWorker> newWorker)
    where TWorker : class
{
    private readonly List<TWorker> _workers = [];

    /// <summary>As <see cref="OrderedParallel.Run"/>. The run before must have ended.</summary>
    public IEnumerable<TWorker> Run(Func<TWorker, bool> tryLoad, Action<TWorker> work)
    {
        int used = 0;
        return OrderedParallel.Run(threads, NextWorker, tryLoad, work);

        TWorker NextWorker()
        {
            if (used == _workers.Count)
            {
                _workers.Add(newWorker());
            }

            return _workers[used++];
        }
    }
}
