using System.Runtime.CompilerServices;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Chooses a SREAG that suits some rows. It looks at them as they come, and hands them on once the grid is known: so
/// files are read twice, and piped rows are held.
/// </summary>
internal sealed class AutoGrid(BinningPlan plan, IReporter reporter, Func<BinningPlan, Binner> createBinner)
    : IPositionConsumer
{
    private readonly SpreadBinner _survey = new(plan, new QuietReporter(reporter));

    /// <summary>Each row, and the path of each file, in order.</summary>
    private readonly List<object> _inputs = [];

    /// <summary>Stands for auto until the rows have been seen. It is known by reference.</summary>
    public static Grid Placeholder { get; } = SreagGrid.Create(4, Figure.Sphere(null));

    public static bool IsPlaceholder(Grid grid) => ReferenceEquals(grid, Placeholder);

    /// <summary>What takes a plan's rows: its binner, unless the grid is yet to be chosen.</summary>
    public static IRowConsumer ConsumerFor(
        BinningPlan plan,
        IReporter reporter,
        Func<BinningPlan, Binner> createBinner
    ) => IsPlaceholder(plan.Grid) ? new AutoGrid(plan, reporter, createBinner) : createBinner(plan);

    /// <summary>The binner that has all the rows that were given to a taker from <see cref="ConsumerFor"/>.</summary>
    public static Binner BinnerOf(IRowConsumer consumer) =>
        consumer is AutoGrid auto ? auto.BinOnChosenGrid() : (Binner)consumer;

    public bool HasPositionIn(Column[] columns) => _survey.HasPositionIn(columns);

    public void Add(INamedRow row)
    {
        _survey.Add(row);
        _inputs.Add(row);
    }

    public void AddFile(string path)
    {
        _survey.AddFile(path);
        if (!Pipes.CanReadTwice(path))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"auto reads a file twice, and {path} is a pipe. Name a grid, such as sreag:100km."
            );
        }

        _inputs.Add(path);
    }

    private Binner BinOnChosenGrid()
    {
        var binner = createBinner(plan with { Grid = Choose(), IsAuto = true });
        Replay(binner);
        return binner;
    }

    private SreagGrid Choose()
    {
        _survey.EndInput();
        var grid = SreagGrid.Create(_survey.Spread.SuitableRingCount(), Figure.Sphere(null));
        reporter.Verbose($"auto is {grid}.");
        return grid;
    }

    private void Replay(Binner binner)
    {
        foreach (object input in _inputs)
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            if (input is INamedRow row)
            {
                binner.Add(row);
            }
            else
            {
                binner.AddFile((string)input);
            }
        }
    }

    private sealed class SpreadBinner(BinningPlan plan, IReporter reporter) : Binner(plan, reporter)
    {
        public PositionSpread Spread { get; } = new();

        [MethodImpl(Hot.Loop)]
        protected override void Accept(RowBatch batch)
        {
            for (int row = 0; row < batch.Count; row++)
            {
                if (batch.Cells[row] >= 0)
                {
                    Spread.Add(batch.Locations.FirstCoordinates[row], batch.Locations.SecondCoordinates[row]);
                }
            }
        }
    }
}
