using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Makes a cell table of whatever a map is given. The first row or file decides: if it has no cell numbers, all are
/// taken for positions, and are binned.
/// </summary>
/// <param name="cells">Takes rows that have cell numbers.</param>
/// <param name="plan">Makes the plan for rows that have none. Its grid may be auto's placeholder.</param>
/// <param name="measures">What is measured of those.</param>
/// <param name="reporter">Gets faults, warnings and progress.</param>
internal sealed class MapInput(CellTableReader cells, Func<BinningPlan> plan, Measures measures, IReporter reporter)
    : IPositionConsumer
{
    private const string Advice =
        "The map got no CellNumber, so it bins the rows itself. To say how, pipe Measure-GridCell into it.";

    /// <summary>The errors that are mended by parameters which Measure-GridCell has, and a map has not.</summary>
    private static readonly ErrorId[] NeedAdvice =
    [
        ErrorId.ColumnNotFound,
        ErrorId.AmbiguousColumn,
        ErrorId.AmbiguousTable,
        ErrorId.HeaderNotFound,
        ErrorId.ProjectedCoordinates,
        ErrorId.WrongEncoding,
        ErrorId.WrongFieldCount,
    ];

    private readonly Adviser _adviser = new(reporter);
    private IRowConsumer? _taker;

    public bool HasBinned => _taker is not null && _taker != cells;

    private BinningPlan Plan => field ??= plan();

    public bool HasPositionIn(Column[] columns) => Plan.HasNamedPosition(columns);

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        _taker ??= TakerFor(hasCells: row.TryGet(ResultNames.CellNumber, out _));
        try
        {
            _taker.Add(row);
        }
        catch (GridException error) when (NeedsAdvice(error))
        {
            throw WithAdvice(error);
        }
    }

    public void AddFile(string path)
    {
        _taker ??= TakerFor(HasCellNumbers(path));
        try
        {
            _taker.AddFile(path);
        }
        catch (GridException error) when (NeedsAdvice(error))
        {
            throw WithAdvice(error);
        }
    }

    public CellTable Finish()
    {
        if (!HasBinned)
        {
            return cells.Finish();
        }

        try
        {
            var measurer = (CellMeasurer)AutoGrid.BinnerOf(_taker!);
            var table = measurer.Table();
            measurer.Complete();
            return table;
        }
        catch (GridException error) when (NeedsAdvice(error))
        {
            throw WithAdvice(error);
        }
    }

    private static GridException WithAdvice(GridException error) => new(error.Id, $"{error.Message}", Advice, error);

    private bool NeedsAdvice(GridException error) => HasBinned && NeedAdvice.Contains(error.Id);

    private IRowConsumer TakerFor(bool hasCells) =>
        hasCells ? cells : AutoGrid.ConsumerFor(Plan, _adviser, NewMeasurer);

    private CellMeasurer NewMeasurer(BinningPlan onGrid) => new(onGrid, _adviser, measures);

    /// <summary>A pipe cannot be looked at first, and an empty file is what a run without results leaves.</summary>
    private bool HasCellNumbers(string path)
    {
        if (!Pipes.CanReadTwice(path))
        {
            return true;
        }

        try
        {
            var request = new SourceRequest(path, new TableOptions(), KeysIn, new QuietReporter(reporter));
            using var source = SourceFormats.Open(request);
            return CellNumberParser.FindColumn(source.Columns).Length > 0 || HealpixHeader.IsMap(source);
        }
        catch (GridException error)
        {
            return error.Id == ErrorId.EmptyFile;
        }

        int[] KeysIn(Column[] columns) =>
            CellNumberParser.FindColumn(columns) is [var key] ? [key] : Plan.FindPositionColumns(columns);
    }

    /// <summary>Adds the advice to the first warning about the rows.</summary>
    private sealed class Adviser(IReporter reporter) : IReporter
    {
        private bool _hasAdvised;

        public CancellationToken Cancellation => reporter.Cancellation;

        public void RowError(GridException error, object? row) => reporter.RowError(error, row);

        public void Warn(string message)
        {
            reporter.Warn(_hasAdvised ? message : $"{message} {Advice}");
            _hasAdvised = true;
        }

        public void Verbose(string message) => reporter.Verbose(message);

        public void Progress(string file, long rows, double fractionRead) =>
            reporter.Progress(file, rows, fractionRead);
    }
}
