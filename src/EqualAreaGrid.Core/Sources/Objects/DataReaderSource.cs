using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of an ADO.NET data reader. The caller owns the reader, which is not closed.</summary>
internal sealed class DataReaderSource : Source
{
    private const int MaxValuesPerBatch = 1 << 13;

    private readonly IDataReader _reader;
    private readonly ReaderBatch _firstBatch;

    public DataReaderSource(SourceRequest request, IDataReader reader)
        : base(request)
    {
        _reader = reader;
        if (reader.IsClosed)
        {
            throw new GridException(ErrorId.InvalidArgument, $"The data reader is closed.");
        }

        Columns = Column.FromNames(
            ColumnNames.MakeUnique([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)])
        );
        _firstBatch = new ReaderBatch(Columns);
        _firstBatch.Load(reader);
    }

    public override Column[] Columns { get; }

    public override Sample Sample => Sample.FromBatch(Columns, _firstBatch);

    public override string Description => "a data reader";

    protected override double FractionRead => 0;

    /// <summary>The rows one by one, for a consumer that does not take batches.</summary>
    public IEnumerable<INamedRow> EnumerateRows()
    {
        for (var rows = _firstBatch; rows.Count > 0; rows.Load(_reader))
        {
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

    private sealed class ReaderBatch(Column[] columns) : ObjectBatch(columns)
    {
        private readonly List<object[]> _rows = [];
        private int _count;

        public override int Count => _count;

        [MethodImpl(Hot.Loop)]
        public void Load(IDataReader reader)
        {
            int maxRows = Math.Max(Sample.MaxRows, MaxValuesPerBatch / Math.Max(1, Header.Length));
            try
            {
                for (_count = 0; _count < maxRows && reader.Read(); _count++)
                {
                    if (_count == _rows.Count)
                    {
                        _rows.Add(new object[Header.Length]);
                    }

                    reader.GetValues(_rows[_count]);
                }
            }
            catch (Exception error) when (error is DbException or InvalidOperationException or IOException)
            {
                throw new GridException(ErrorId.UnreadableFile, $"The data reader failed: {error.Message}", error);
            }
        }

        [MethodImpl(Hot.Loop)]
        public override object? ValueOf(int row, int column)
        {
            object value = _rows[row][column];
            return value is DBNull ? null : value;
        }
    }
}
