using System.Data;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of an ADO.NET data reader. The caller owns the reader, which is not closed.</summary>
internal sealed class DataReaderSource : Source
{
    private readonly IDataReader _reader;
    private readonly DataReaderBatch _firstBatch;

    public DataReaderSource(SourceRequest request, IDataReader reader)
        : base(request)
    {
        _reader = reader;
        if (reader.IsClosed)
        {
            throw new GridException(ErrorId.InvalidArgument, $"The data reader is closed.");
        }

        string[] names =
        [
            .. ColumnNames.MakeUnique([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)]),
        ];
        Columns = [.. names.Select((name, index) => new Column(name) { Type = TypeOf(reader, index) })];
        _firstBatch = new DataReaderBatch(Columns, request.NeedsAllColumns);
        _firstBatch.Load(reader);
        for (int index = 0; index < Columns.Length; index++)
        {
            Columns[index] = _firstBatch.Describe(index);
        }
    }

    public override Column[] Columns { get; }

    public override Sample Sample => Sample.FromBatch(Columns, _firstBatch);

    public override string Description => "a data reader";

    protected override double FractionRead => 0;

    /// <summary>
    /// The rows one by one, for a consumer that does not take batches. It does not say which columns it needs, so a
    /// field that cannot be fetched is left out, with a doubt.
    /// </summary>
    public IEnumerable<INamedRow> EnumerateRows()
    {
        for (var rows = _firstBatch; rows.Count > 0; rows.Load(_reader))
        {
            foreach (var failure in rows.TakeNewFailures())
            {
                Request.Reporter.Warn(DoubtId.PartialInput, $"{failure.Message} Until then it is left out.");
            }

            for (int row = 0; row < rows.Count; row++)
            {
                yield return rows.CopyRow(row);
            }
        }
    }

    public override void Dispose() { }

    /// <summary>
    /// Uses no worker threads: a data reader is not thread-safe, and fetching takes longer than all the rest.
    /// </summary>
    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        var consumer = newConsumer();
        for (var rows = _firstBatch; rows.Count > 0; rows.Load(_reader))
        {
            consumer.Consume(rows);
            yield return (consumer, rows.Count);
        }
    }

    /// <summary>A driver may know no .NET type for a column, and then fails to fetch its fields too.</summary>
    private static ColumnType TypeOf(IDataReader reader, int column)
    {
        try
        {
            return DataRecordFields.TypeOf(reader, column);
        }
        catch (Exception error) when (DataReaderBatch.IsFailureOfField(error))
        {
            return ColumnType.Unstated;
        }
    }
}
