using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Collects piped rows into batches, so that they are read as a file's rows are.</summary>
internal abstract class BatchingConsumer : IRowConsumer
{
    private readonly PipedRowBatch _piped = new();

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        if (!_piped.TryAdd(row))
        {
            Flush();
            _piped.TryAdd(row);
        }
    }

    public abstract void AddFile(string path);

    /// <summary>Processes the buffered rows. Until then, they have not been looked at.</summary>
    public void Flush()
    {
        if (_piped.Count > 0)
        {
            Append(_piped.Names, _piped);
            _piped.Clear();
        }
    }

    protected abstract void Append(string[] names, IBatch batch);
}
