using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A value for each column, and why they cannot be trusted, if they cannot.</summary>
internal readonly record struct ObjectRowValues(object?[] Values, string? RaggedRowError = null);

/// <summary>A batch of rows that were read one after another.</summary>
internal sealed class ObjectRowBatch(Column[] columns, IBatchConsumer consumer) : ObjectBatch
{
    private const int MaxRows = 512;
    private const int MaxValues = 8192;

    private readonly List<ObjectRowValues> _rows = [];

    public override int Count => _rows.Count;

    private IBatchConsumer Consumer => consumer;

    /// <summary>Takes rows on this thread, and has them read on all cores.</summary>
    public static IEnumerable<(IBatchConsumer Reader, int Rows)> Batches(
        IEnumerable<ObjectRowValues> rows,
        Column[] columns,
        int threads,
        Func<IBatchConsumer> newConsumer
    )
    {
        using var next = rows.GetEnumerator();
        var batches = OrderedParallel.Run(
            threads,
            () => new ObjectRowBatch(columns, newConsumer()),
            batch => batch.TryLoad(next),
            batch => batch.Consumer.Consume(batch)
        );
        foreach (var batch in batches)
        {
            yield return (batch.Consumer, batch.Count);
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

    public override INamedRow CopyRow(int row) =>
        new FieldRow([.. columns.Zip(_rows[row].Values, (column, value) => new Field(column.Name, value))]);

    private bool TryLoad(IEnumerator<ObjectRowValues> next)
    {
        _rows.Clear();
        while (_rows.Count < MaxRows && _rows.Count * columns.Length < MaxValues && next.MoveNext())
        {
            _rows.Add(next.Current);
        }

        return _rows.Count > 0;
    }
}
