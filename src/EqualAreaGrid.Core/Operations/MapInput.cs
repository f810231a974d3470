using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Parsing;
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
    : IPositionTaker
{
    private const string Advice =
        "The map got no CellNumber, so it bins the rows itself. To say how, pipe Measure-GridCell into it.";

    private readonly Pointer _pointer = new(reporter);
    private IRowTaker? _taker;

    public bool HasBinned => _taker is not null && _taker != cells;

    private BinningPlan Plan => field ??= plan();

    public bool HasPositionIn(Column[] columns) => Plan.SurelyNamesPosition(columns);

    [MethodImpl(Hot.Loop)]
    public void Add(INamedRow row)
    {
        _taker ??= TakerFor(hasCells: row.TryGet(Names.CellNumber, out _));
        try
        {
            _taker.Add(row);
        }
        catch (GridException fault) when (HasBinned)
        {
            throw Pointed(fault);
        }
    }

    public void AddFile(string path)
    {
        _taker ??= TakerFor(HasCellNumbers(path));
        try
        {
            _taker.AddFile(path);
        }
        catch (GridException fault) when (HasBinned)
        {
            throw Pointed(fault);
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
            var measurer = _taker as CellMeasurer ?? OnChosenGrid((AutoGrid)_taker!);
            var table = measurer.Table();
            measurer.Complete();
            return table;
        }
        catch (GridException fault)
        {
            throw Pointed(fault);
        }
    }

    private static GridException Pointed(GridException fault) => new(fault.Id, $"{Pointed(fault.Message)}", fault);

    /// <summary>Advice on reading names parameters that a map does not have.</summary>
    private static string Pointed(string message) =>
        Regex.IsMatch(message, " -(?!Property|GroupBy)[A-Z]") ? $"{message} {Advice}" : message;

    private IRowTaker TakerFor(bool hasCells)
    {
        if (hasCells)
        {
            return cells;
        }

        bool isAuto = ReferenceEquals(Plan.Grid, AutoGrid.Placeholder);
        return isAuto ? new AutoGrid(Plan, _pointer) : new CellMeasurer(Plan, _pointer, measures);
    }

    private CellMeasurer OnChosenGrid(AutoGrid auto)
    {
        var measurer = new CellMeasurer(Plan with { Grid = auto.Choose() }, _pointer, measures);
        auto.Replay(measurer);
        return measurer;
    }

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
            return CellColumnIn(source.Columns) >= 0 || HealpixHeader.IsMap(source);
        }
        catch (GridException fault)
        {
            return fault.Id == ErrorId.EmptyFile;
        }

        int[] KeysIn(Column[] columns)
        {
            int index = CellColumnIn(columns);
            return index >= 0 ? [index] : Plan.PositionIn(columns);
        }

        static int CellColumnIn(Column[] columns) =>
            Array.FindIndex(columns, column => Text.SameName(column.Name.Trim(), Names.CellNumber));
    }

    /// <summary>Adds the advice to the warnings that need it.</summary>
    private sealed class Pointer(IReporter reporter) : IReporter
    {
        public CancellationToken Cancellation => reporter.Cancellation;

        public void RowFault(GridException fault, object? row) => reporter.RowFault(fault, row);

        public void Warn(string message) => reporter.Warn(Pointed(message));

        public void Explain(string message) => reporter.Explain(message);

        public void Progress(string file, long rows, double share) => reporter.Progress(file, rows, share);
    }
}
