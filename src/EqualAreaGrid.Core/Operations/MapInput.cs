using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>
/// Builds a cell table from a map's input. The first row or file decides how: if it has no cell numbers, the whole
/// input is treated as positions and binned.
/// </summary>
/// <param name="cells">Receives rows that have cell numbers.</param>
/// <param name="plan">Creates the plan for rows without cell numbers. Its grid may be the auto placeholder.</param>
/// <param name="measures">What to measure when binning.</param>
/// <param name="reporter">Receives row errors, warnings and progress.</param>
internal sealed class MapInput(CellTableReader cells, Func<BinningPlan> plan, Measures measures, IReporter reporter)
    : IPositionConsumer
{
    private const string Advice =
        "The map got no CellNumber, so it bins the rows itself. To say how, pipe Measure-GridCell into it.";

    /// <summary>Errors that need a parameter which Measure-GridCell has and the map cmdlets lack.</summary>
    private static readonly ErrorId[] ErrorsNeedingAdvice =
    [
        ErrorId.ColumnNotFound,
        ErrorId.AmbiguousColumn,
        ErrorId.AmbiguousTable,
        ErrorId.HeaderNotFound,
        ErrorId.ProjectedCoordinates,
        ErrorId.WrongEncoding,
        ErrorId.WrongFieldCount,
    ];

    private static readonly CellColumnFinder CellFinder = new();

    private readonly AdvisingReporter _advisingReporter = new(reporter);
    private IRowConsumer? _consumer;
    private CellTable? _measured;

    /// <summary>Whether the rows had positions and no cell numbers, and so were binned here.</summary>
    public bool HasBinned => _consumer is IBinner;

    private BinningPlan Plan => field ??= plan();

    public bool HasPositionIn(Column[] columns) => Plan.HasNamedPosition(columns);

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        _consumer ??= CreateConsumer(hasCells: row.TryGet(ResultNames.CellNumber, out _));
        WithAdvice(() => _consumer.Add(row));
    }

    public void AddFile(string path)
    {
        _consumer ??= CreateConsumer(HasCellNumbers(path));
        WithAdvice(() => _consumer.AddFile(path));
    }

    public CellTable Finish()
    {
        if (_consumer is not IBinner binner)
        {
            return cells.Finish();
        }

        WithAdvice(binner.EndInput);
        WithAdvice(binner.Complete);
        return _measured!;
    }

    /// <summary>Runs a step, and adds <see cref="Advice"/> to a binning error that it would help with.</summary>
    private void WithAdvice(Action step)
    {
        try
        {
            step();
        }
        catch (GridException error) when (HasBinned && ErrorsNeedingAdvice.Contains(error.Id))
        {
            throw new GridException(error.Id, $"{error.Message}", Advice, error);
        }
    }

    private IRowConsumer CreateConsumer(bool hasCells) =>
        hasCells ? cells : AutoGridBinner.WrapIfAuto(Plan, _advisingReporter, CreateMeasurer);

    private CellMeasurer CreateMeasurer(BinningPlan resolvedPlan) =>
        new(resolvedPlan, _advisingReporter, measures) { OnResult = table => _measured = table };

    /// <summary>
    /// True if the file has cell numbers or is a HEALPix map. Also true for a pipe, which cannot be read twice, and for
    /// an empty file, which is what a run without results writes.
    /// </summary>
    private bool HasCellNumbers(string path)
    {
        if (!Pipes.CanReadTwice(path))
        {
            return true;
        }

        try
        {
            var keyFinder = new CellOrPositionFinder(this);
            var request = new SourceRequest(path, new TableOptions(), keyFinder, new QuietReporter(reporter));
            using var source = SourceFormats.Open(request);
            return CellFinder.FindKeys(source.Columns).Length > 0 || HealpixHeader.IsMap(source);
        }
        catch (GridException error)
        {
            return error.Id == ErrorId.EmptyFile;
        }
    }

    private sealed class CellOrPositionFinder(MapInput input) : IKeyFinder
    {
        public IKeyFinder? Stricter => null;

        public int[] FindKeys(Column[] columns) =>
            CellFinder.FindKeys(columns) is [var key] ? [key] : input.Plan.Finder.FindKeys(columns);
    }

    /// <summary>Adds the advice to the first warning about the rows.</summary>
    private sealed class AdvisingReporter(IReporter reporter) : IReporter
    {
        private bool _hasAdvised;

        public CancellationToken Cancellation => reporter.Cancellation;

        public void RowError(GridException error, object? row) => reporter.RowError(error, row);

        public void Warn(string message) => reporter.Warn(message);

        public void Warn(Doubt doubt)
        {
            reporter.Warn(_hasAdvised ? doubt : doubt with { Message = $"{doubt.Message} {Advice}" });
            _hasAdvised = true;
        }

        public void Verbose(string message) => reporter.Verbose(message);

        public void Progress(string file, long rows, double fractionRead) =>
            reporter.Progress(file, rows, fractionRead);
    }
}
