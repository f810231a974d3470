using System.Runtime.CompilerServices;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Bins in two passes, for the grid <c>auto</c>. The first measures how far the positions spread, and the second bins
/// them on a SREAG that suits that. So files are read twice, and piped rows are held in memory.
/// </summary>
internal sealed class AutoGridBinner(BinningPlan plan, IReporter reporter, Func<BinningPlan, IBinner> createBinner)
    : IBinner
{
    private readonly SpreadBinner _firstPass = new(plan, new QuietReporter(reporter));

    /// <summary>Each piped row, and the path of each file, in order.</summary>
    private readonly List<object> _inputs = [];

    /// <summary>Creates a plan's binner: at once, or on <c>auto</c> when all the rows have been seen.</summary>
    public static IBinner WrapIfAuto(BinningPlan plan, IReporter reporter, Func<BinningPlan, IBinner> createBinner) =>
        plan.Grid is AutoGrid ? new AutoGridBinner(plan, reporter, createBinner) : createBinner(plan);

    public bool HasPositionIn(Column[] columns) => _firstPass.HasPositionIn(columns);

    public void Add(INamedRow row)
    {
        _firstPass.Add(row);
        _inputs.Add(row);
    }

    public void AddFile(string path)
    {
        _firstPass.AddFile(path);
        if (!Pipes.CanReadTwice(path))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"auto reads a file twice, and {path} is a pipe. Name a grid, such as sreag:100km."
            );
        }

        _inputs.Add(path);
    }

    public void EndInput() => _firstPass.EndInput();

    public void Complete()
    {
        var grid = SreagGrid.Create(_firstPass.Spread.SuitableRingCount(), ReferenceEllipsoid.Sphere(null));
        reporter.Verbose($"auto is {grid}.");

        var binner = createBinner(plan with { Grid = grid, IsGridFromAuto = true });
        Replay(binner);
        binner.EndInput();
        binner.Complete();
    }

    private void Replay(IBinner binner)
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

    private sealed class SpreadBinner(BinningPlan plan, IReporter reporter) : Binner<RowBatch>(plan, reporter)
    {
        public PositionSpread Spread { get; } = new();

        protected override RowBatch NewBatch(BoundPlan bound, Source? source) => new(bound);

        [MethodImpl(Hot.Loop)]
        protected override void Accept(RowBatch batch)
        {
            var locations = batch.Locations;
            for (int row = 0; row < batch.Count; row++)
            {
                if (locations.Cells[row] >= 0)
                {
                    Spread.Add(locations.FirstCoordinates[row], locations.SecondCoordinates[row]);
                }
            }
        }
    }
}
