#if NET
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using Microsoft.Win32.SafeHandles;
using Parquet;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Reads a Parquet file. Row groups are decoded ahead on all cores, and each is then handed out in batches that fit the
/// CPU cache.
/// </summary>
internal sealed class ParquetSource : Source
{
    private const int BatchRows = 1 << 14;

    /// <summary>Roughly how many rows are in memory at once. Larger row groups get fewer threads.</summary>
    private const int ReadAheadRows = 1 << 21;

    private readonly ByteSource _bytes;
    private readonly FormatErrors _errors;
    private readonly SafeFileHandle _file;
    private readonly ParquetLayout _layout;
    private readonly int[] _groupRows;
    private int _groupsRead;

    /// <summary>The first row group, if the sample has decoded some of it. Reading goes on from there.</summary>
    private DecodedRowGroup? _sampled;

    private ParquetSource(SourceRequest request, ByteSource bytes, FormatErrors errors)
        : base(request)
    {
        _bytes = bytes;
        _errors = errors;
        _file = bytes.AsSeekable().SafeFileHandle;

        var reader = OpenReader();
        _layout = new ParquetLayout(request, reader, errors);
        _groupRows = [.. reader.Metadata!.RowGroups.Select(group => checked((int)group.NumRows))];
        if (_groupRows.Any(rows => rows < 0) || _groupRows.Sum(rows => (long)rows) != reader.Metadata.NumRows)
        {
            throw errors.Damaged("Its row groups do not add up to its rows.");
        }
    }

    public override Column[] Columns => _layout.Columns;

    public override Sample Sample => field ??= ReadSample();

    public override string Description => $"Parquet, in {Text.Count(_groupRows.Length, "row group")}";

    protected override double FractionRead => (double)_groupsRead / Math.Max(1, _groupRows.Length);

    /// <summary>Not inlined, so that Parquet.Net is loaded only when a file needs it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Source Open(SourceRequest request, ByteSource bytes, FormatErrors errors) =>
        ParquetErrors.Call(errors, () => new ParquetSource(request, bytes, errors));

    public override void Dispose() => _bytes.Dispose();

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        var workers = new WorkerPool<BatchWorker<ParquetBatch>>(Request.Options.ThreadCount, NewWorker);
        long otherShapes = 0;
        Doubt? datumDoubt = null;
        string? garbledColumn = null;
        foreach (var group in ReadRowGroups())
        {
            if (group.OtherSrid is { } srid)
            {
                datumDoubt = GeometryPointColumns.Check(Request, Columns, CoordinateSystem.FromSrid(srid));
            }

            foreach (var (batch, consumer) in BatchesOf(group, workers))
            {
                yield return (consumer, batch.Count);
            }

            otherShapes += group.OtherShapeCount;
            garbledColumn ??= group.GarbledColumn;
            _groupsRead = group.Index + 1;
        }

        GeometryPointColumns.WarnOfNonPoints(Request, Columns, otherShapes);
        if (datumDoubt is not null)
        {
            Request.Reporter.Warn(datumDoubt);
        }

        if (garbledColumn is not null)
        {
            Request.Reporter.Warn(
                DoubtId.UnstatedEncoding,
                $"{Path} has text in {Text.Quoted(garbledColumn)} with \uFFFD in place of bytes that are not UTF-8. "
                    + "Write the file again from text in the right encoding."
            );
        }

        BatchWorker<ParquetBatch> NewWorker() => new(new ParquetBatch(Columns), newConsumer());
    }

    private ParquetReader OpenReader() =>
        ParquetReader.CreateAsync(RandomAccessStream.CreateBuffered(_file)).GetAwaiter().GetResult();

    private Sample ReadSample()
    {
        int first = Array.FindIndex(_groupRows, rows => rows > 0);
        if (first < 0)
        {
            return Sample.Empty(Columns);
        }

        var group = NewRowGroup();
        group.MoveTo(first, _groupRows[first]);
        _sampled = group;
        return new Sample(Columns, Math.Min(Sample.MaxRows, group.RowCount), group.TryGetValue);
    }

    private DecodedRowGroup NewRowGroup()
    {
        var group = _sampled ?? new DecodedRowGroup(_layout, OpenReader, _errors);
        _sampled = null;
        return group;
    }

    /// <summary>The columns to decode ahead. Any other column is decoded on demand.</summary>
    private int[] NeededColumns()
    {
        if (Request.NeedsAllColumns)
        {
            return [.. Enumerable.Range(0, Columns.Length)];
        }

        var named = Request.NamedColumns.Select(name => Column.IndexOf(Columns, name)).Where(index => index >= 0);
        return [.. Request.FindKeys(Columns), .. named];
    }

    private IEnumerable<DecodedRowGroup> ReadRowGroups()
    {
        int[] needed = NeededColumns();

        // OrderedParallel keeps two row groups for each thread, and one per thread is enough, hence the halving.
        int groupsAhead = Math.Min(Request.Options.ThreadCount + 1, ReadAheadRows / _groupRows.Append(1).Max());
        int next = 0;
        return OrderedParallel.Run(groupsAhead / 2, NewRowGroup, TryLoad, DecodeAhead);

        bool TryLoad(DecodedRowGroup group)
        {
            while (next < _groupRows.Length && _groupRows[next] == 0)
            {
                next++;
            }

            if (next == _groupRows.Length)
            {
                return false;
            }

            group.MoveTo(next, _groupRows[next]);
            next++;
            return true;
        }

        void DecodeAhead(DecodedRowGroup group)
        {
            foreach (int column in needed)
            {
                group.GetColumn(column);
            }
        }
    }

    /// <summary>Returns a row group's batches in order, each already consumed on a worker thread.</summary>
    private static IEnumerable<BatchWorker<ParquetBatch>> BatchesOf(
        DecodedRowGroup group,
        WorkerPool<BatchWorker<ParquetBatch>> workers
    )
    {
        int start = 0;
        return workers.Run(worker => TryLoad(worker.Batch), worker => worker.Consume());

        bool TryLoad(ParquetBatch batch)
        {
            batch.MoveTo(group, start, Math.Min(BatchRows, group.RowCount - start));
            start += batch.Count;
            return batch.Count > 0;
        }
    }

    private sealed class ParquetBatch(Column[] columns) : ObjectBatch(columns)
    {
        private DecodedRowGroup _group = null!;
        private int _start;
        private int _count;

        public override int Count => _count;

        public void MoveTo(DecodedRowGroup group, int start, int count)
        {
            _group = group;
            _start = start;
            _count = count;
        }

        public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers) =>
            _group.GetColumn(column).ReadPlainNumbers(_start, _count, parser, numbers);

        public override void Encode(int column, TextDictionary dictionary, int[] codes) =>
            _group.GetColumn(column).Encode(_start, _count, dictionary, codes);

        [MethodImpl(Hot.Loop)]
        public override object? ValueOf(int row, int column) => _group.GetColumn(column).ValueOf(_start + row);
    }
}
#endif
