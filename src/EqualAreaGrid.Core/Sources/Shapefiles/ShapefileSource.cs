#if NET
namespace EqualAreaGrid.Sources;

/// <summary>The shapes of a .shp, each with its record from the .dbf beside it.</summary>
internal sealed class ShapefileSource : Source
{
    private readonly ByteSource _bytes;
    private readonly FormatErrors _errors;
    private readonly ShpFile _shp;
    private readonly DbfFile? _dbf;
    private readonly DbfTextDecoder _decoder;
    private int _nextFeature;

    private ShapefileSource(SourceRequest request, ByteSource bytes, DbfFile? dbf, FormatErrors errors)
        : base(request)
    {
        _bytes = bytes;
        _errors = errors;
        _dbf = dbf;
        _shp = new ShpFile(bytes, dbf?.Count, errors);
        if (dbf is not null && dbf.Count != _shp.Count)
        {
            throw errors.Damaged("Its .shp and its .dbf have different numbers of features.");
        }

        _decoder = new DbfTextDecoder(request, bytes, dbf?.LanguageDriver ?? 0);
        var fields = Array.ConvertAll(dbf?.Fields ?? [], field => field.ToColumn(_decoder, errors));
        bool hasPoints = _shp.Kind is ShapeKind.Point or ShapeKind.MultiPoint;
        Columns = GeometryPointColumns.AppendTo(request, fields, Sidecars.ReadCoordinateSystem(bytes), () => hasPoints);
    }

    public override Column[] Columns { get; }

    public override Sample Sample => field ??= ReadSample();

    public override string Description =>
        _dbf is null ? "a shapefile without a .dbf" : $"a shapefile; its .dbf is in {_decoder.Description}";

    protected override double FractionRead => (double)_nextFeature / Math.Max(1, _shp.Count);

    public static Source Open(SourceRequest request, ByteSource bytes, FormatErrors errors)
    {
        var dbf = errors.Call(() => DbfFile.Open(bytes, errors));
        try
        {
            return errors.Call(() => new ShapefileSource(request, bytes, dbf, errors));
        }
        catch
        {
            dbf?.Dispose();
            throw;
        }
    }

    public override void Dispose()
    {
        _shp.Dispose();
        _dbf?.Dispose();
        _bytes.Dispose();
    }

    protected override IEnumerable<(IBatchConsumer Consumer, int Rows)> ReadBatches(Func<IBatchConsumer> newConsumer)
    {
        var workers = OrderedParallel.Run(
            Request.Options.ThreadCount,
            () => new BatchWorker<ShapefileBatch>(NewBatch(), newConsumer()),
            worker => TryLoad(worker.Batch),
            worker => worker.Consume()
        );
        long otherShapes = 0;
        foreach (var (batch, consumer) in workers)
        {
            otherShapes += batch.OtherShapeCount;
            yield return (consumer, batch.Count);
        }

        GeometryPointColumns.WarnOfNonPoints(Request, Columns, otherShapes);
        if (_decoder.Doubt is { } doubt)
        {
            Request.Reporter.Warn(doubt);
        }
    }

    private ShapefileBatch NewBatch() => new(Columns, _shp, _dbf, _decoder);

    private Sample ReadSample()
    {
        var batch = NewBatch();
        _errors.Call(() => batch.Load(feature: 0));
        return Sample.FromBatch(Columns, batch);
    }

    private bool TryLoad(ShapefileBatch batch)
    {
        _nextFeature = _errors.Call(() => batch.Load(_nextFeature));
        return batch.Count > 0;
    }
}
#endif
