using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>The rows of an ADO.NET reader. The reader stays its owner's, and is not closed.</summary>
internal sealed class DataReaderSource : Source
{
    private const int MostValuesInBatch = 1 << 13;

    private readonly IDataReader _reader;
    private readonly Rows _first;

    public DataReaderSource(SourceRequest request, IDataReader reader)
        : base(request)
    {
        _reader = reader;
        if (reader.IsClosed)
        {
            throw new GridException(ErrorId.InvalidArgument, $"The data reader is closed.");
        }

        Columns = Column.Named(
            ColumnNames.Distinct([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)])
        );
        _first = new Rows(Columns);
        _first.Load(reader);
    }

    public override Column[] Columns { get; }

    public override IReadOnlyList<string?[]> Sample => field ??= _first.Texts(Source.SampleSize);

    public override string Description => "a data reader";

    protected override double Share => 0;

    /// <summary>The rows one by one, for a taker that has no use for batches.</summary>
    public IEnumerable<INamedRow> OneByOne()
    {
        for (var rows = _first; rows.Count > 0; rows.Load(_reader))
        {
            for (int row = 0; row < rows.Count; row++)
            {
                yield return rows.Keep(row);
            }
        }
    }

    public override void Dispose() { }

    /// <summary>A reader is not safe on other threads, and fetching from it takes longer than all the rest.</summary>
    protected override IEnumerable<(IBatchReader Reader, int Rows)> ReadBatches(Func<IBatchReader> newReader)
    {
        var reader = newReader();
        for (var rows = _first; rows.Count > 0; rows.Load(_reader))
        {
            reader.Fill(rows);
            yield return (reader, rows.Count);
        }
    }

    private sealed class Rows(Column[] columns) : ObjectBatch
    {
        private readonly List<object[]> _rows = [];
        private int _count;

        public override int Count => _count;

        [MethodImpl(Hot.Loop)]
        public void Load(IDataReader reader)
        {
            int most = Math.Max(1, MostValuesInBatch / Math.Max(1, columns.Length));
            try
            {
                for (_count = 0; _count < most && reader.Read(); _count++)
                {
                    if (_count == _rows.Count)
                    {
                        _rows.Add(new object[columns.Length]);
                    }

                    reader.GetValues(_rows[_count]);
                }
            }
            catch (Exception fault) when (fault is DbException or InvalidOperationException or IOException)
            {
                throw new GridException(ErrorId.UnreadableFile, $"The data reader failed: {fault.Message}", fault);
            }
        }

        public string?[][] Texts(int most) =>
            [.. _rows.Take(Math.Min(most, _count)).Select(row => Array.ConvertAll(row, value => value as string))];

        [MethodImpl(Hot.Loop)]
        public override object? ValueOf(int row, int column)
        {
            object value = _rows[row][column];
            return value is DBNull ? null : value;
        }

        public override INamedRow Keep(int row) =>
            new FieldRow([.. columns.Select((column, index) => new Field(column.Name, ValueOf(row, index)))]);
    }
}
