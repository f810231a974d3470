namespace EqualAreaGrid.Sources;

/// <summary>A source whose library gives one row of objects after another.</summary>
internal abstract class ObjectRowSource(SourceRequest request) : Source(request)
{
    /// <summary>Each row in an array of its own, with a field for each column.</summary>
    protected abstract IEnumerable<object?[]> ReadRows();

    /// <summary>Called when the last row has been taken.</summary>
    protected virtual void WarnAtEnd() { }

    protected override IEnumerable<(IBatchConsumer Reader, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        var rows = ReadRows().Select(values => new ObjectRowValues(values));
        foreach (var batch in ObjectRowBatch.Batches(rows, Columns, Request.Options.ThreadCount, newConsumer))
        {
            yield return batch;
        }

        WarnAtEnd();
    }
}
