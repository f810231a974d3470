namespace EqualAreaGrid.Sources;

/// <summary>A source whose library yields each row as an array of objects.</summary>
internal abstract class ObjectRowSource(SourceRequest request) : Source(request)
{
    /// <summary>Yields a new array for each row, with a value for each column.</summary>
    protected abstract IEnumerable<object?[]> ReadRows();

    /// <summary>Called after the last row has been consumed.</summary>
    protected virtual void WarnAtEnd() { }

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        var rows = ReadRows().Select(values => new ObjectRowValues(values));
        foreach (var batch in ObjectRowBatch.Batches(rows, Columns, Request.Options.ThreadCount, newConsumer))
        {
            yield return batch;
        }

        WarnAtEnd();
    }
}
