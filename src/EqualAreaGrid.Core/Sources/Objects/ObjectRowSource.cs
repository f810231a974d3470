namespace EqualAreaGrid.Sources;

/// <summary>A source that is read a row at a time, each as an array of objects.</summary>
internal abstract class ObjectRowSource(SourceRequest request) : Source(request)
{
    public sealed override Sample Sample =>
        Sample.FromRows(Columns, [.. FirstRows.Where(row => row.RaggedRowError is null).Select(row => row.Values)]);

    private IEnumerator<ObjectRowValues> Rows => field ??= ReadRows().GetEnumerator();

    private List<ObjectRowValues> FirstRows => field ??= [.. RemainingRows().Take(Sample.MaxRows)];

    /// <summary>Yields a new array for each row, with a value for each column. It is called once.</summary>
    protected abstract IEnumerable<ObjectRowValues> ReadRows();

    /// <summary>Called after the last row has been consumed.</summary>
    protected virtual void WarnAtEnd() { }

    protected sealed override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(
        Func<IBatchConsumer> newConsumer
    )
    {
        var rows = FirstRows.Concat(RemainingRows());
        foreach (var batch in ObjectRowBatch.Batches(rows, Columns, Request.Options.ThreadCount, newConsumer))
        {
            yield return batch;
        }

        WarnAtEnd();
    }

    private IEnumerable<ObjectRowValues> RemainingRows()
    {
        while (Rows.MoveNext())
        {
            yield return Rows.Current;
        }
    }
}
