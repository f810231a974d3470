using System.Runtime.CompilerServices;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Chooses a SREAG that suits some rows. It looks at them as they come, and hands them on once the grid is known: so
/// files are read twice, and piped rows are held.
/// </summary>
internal sealed class AutoGrid(BinningPlan plan, IReporter reporter) : IPositionTaker
{
    private readonly Survey _survey = new(plan, new QuietReporter(reporter));

    /// <summary>Each row, and the path of each file, in order.</summary>
    private readonly List<object> _inputs = [];

    /// <summary>Stands for auto until the rows have been seen. It is known by reference.</summary>
    public static Grid Placeholder { get; } = SreagGrid.Create(4, Figure.Sphere(null));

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

    public Grid Choose()
    {
        _survey.EndInput();
        var grid = SreagGrid.Create(_survey.Spread.SuitingRings(), Figure.Sphere(null));
        reporter.Explain($"auto is {grid}.");
        return grid;
    }

    public void Replay(IRowTaker taker)
    {
        foreach (object input in _inputs)
        {
            reporter.Cancellation.ThrowIfCancellationRequested();
            if (input is INamedRow row)
            {
                taker.Add(row);
            }
            else
            {
                taker.AddFile((string)input);
            }
        }
    }

    private sealed class Survey(BinningPlan plan, IReporter reporter) : Binner(plan, reporter)
    {
        public PositionSpread Spread { get; } = new();

        [MethodImpl(Hot.Loop)]
        protected override void Take(RowBatch batch)
        {
            for (int row = 0; row < batch.Count; row++)
            {
                if (batch.Cells[row] >= 0)
                {
                    Spread.Add(batch.Firsts[row], batch.Seconds[row]);
                }
            }
        }
    }
}
