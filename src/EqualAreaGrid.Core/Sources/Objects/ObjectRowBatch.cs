using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A row's value for each column, and the error if the row is ragged.</summary>
internal readonly record struct ObjectRowValues(object?[] Values, string? RaggedRowError = null);

/// <summary>A batch of rows that are arrays of objects.</summary>
internal sealed class ObjectRowBatch(Column[] columns) : ObjectBatch(columns)
{
    private const int MaxRows = 512;
    private const int MaxValues = 8192;

    private readonly List<ObjectRowValues> _rows = [];

    public override int Count => _rows.Count;

    /// <summary>Collects rows into batches on this thread, and has them consumed on worker threads.</summary>
    public static IEnumerable<(IBatchConsumer Consumer, int Rows)> Batches(
        IEnumerable<ObjectRowValues> rows,
        Column[] columns,
        int threads,
        Func<IBatchConsumer> newConsumer
    )
    {
        using var next = rows.GetEnumerator();
        var workers = OrderedParallel.Run(
            threads,
            () => new BatchWorker<ObjectRowBatch>(new ObjectRowBatch(columns), newConsumer()),
            worker => worker.Batch.TryLoad(next),
            worker => worker.Consume()
        );
        foreach (var (batch, consumer) in workers)
        {
            yield return (consumer, batch.Count);
        }
    }

    public override string? RaggedRowError(int row) => _rows[row].RaggedRowError;

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        base.ReadPlainNumbers(column, parser, numbers);
        for (int row = 0; row < _rows.Count; row++)
        {
            numbers[row] = _rows[row].RaggedRowError is null ? numbers[row] : double.NaN;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column) => _rows[row].Values[column];

    private bool TryLoad(IEnumerator<ObjectRowValues> next)
    {
        _rows.Clear();
        while (_rows.Count < MaxRows && _rows.Count * Header.Length < MaxValues && next.MoveNext())
        {
            _rows.Add(next.Current);
        }

        return _rows.Count > 0;
    }
}
