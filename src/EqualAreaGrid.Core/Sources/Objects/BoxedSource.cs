using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>A source whose library gives one row of objects after another.</summary>
internal abstract class BoxedSource(SourceRequest request) : Source(request)
{
    private const int BatchSize = 1024;

    /// <summary>Each row in an array of its own, with a field for each column.</summary>
    protected abstract IEnumerable<object?[]> ReadRows();

    /// <summary>Called when the last row has been taken.</summary>
    protected abstract void WarnAtEnd();

    protected override IEnumerable<(IBatchReader Reader, int Rows)> ReadBatches(Func<IBatchReader> newReader)
    {
        using var rows = ReadRows().GetEnumerator();
        var batches = Relay.Run(
            Request.Options.Threads,
            () => new Batch(Columns, newReader()),
            batch => batch.TryLoad(rows),
            batch => batch.Reader.Fill(batch)
        );
        foreach (var batch in batches)
        {
            yield return (batch.Reader, batch.Count);
        }

        WarnAtEnd();
    }

    private sealed class Batch(Column[] columns, IBatchReader reader) : ObjectBatch
    {
        private readonly List<object?[]> _rows = [];

        public IBatchReader Reader => reader;

        public override int Count => _rows.Count;

        public bool TryLoad(IEnumerator<object?[]> rows)
        {
            _rows.Clear();
            while (_rows.Count < BatchSize && rows.MoveNext())
            {
                _rows.Add(rows.Current);
            }

            return _rows.Count > 0;
        }

        [MethodImpl(Hot.Loop)]
        public override object? ValueOf(int row, int column) => _rows[row][column];

        public override INamedRow Keep(int row) =>
            new FieldRow([.. columns.Zip(_rows[row], (column, value) => new Field(column.Name, value))]);
    }
}
