using System.Collections;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Positions given as parameters: one, or two lists of coordinates.</summary>
internal sealed record PositionArguments(AxisPair Axes, object? First, object? Second, DecimalMark DecimalMark)
{
    /// <summary>Finds the position among a command's arguments, whose parameters are named after the axes.</summary>
    public static PositionArguments From(IReadOnlyDictionary<Axis, object?> arguments, Grid grid, DecimalMark mark)
    {
        foreach (var axes in AxisPair.On(grid.Surface))
        {
            if (arguments.Count == 2 && arguments.Keys.All(axes.Has))
            {
                return new PositionArguments(axes, arguments[axes.First], arguments[axes.Second], mark);
            }
        }

        string pairs = string.Join("; ", AxisPair.All.Select(pair => $"-{pair.First.Name} -{pair.Second.Name}"));
        throw new GridException(ErrorId.InvalidArgument, $"A position is one of these pairs: {pairs}.");
    }

    public bool IsList => First is IList || Second is IList;

    /// <summary>The two coordinates, if they are not lists.</summary>
    public (double First, double Second) Single => (Read(First, Axes.First), Read(Second, Axes.Second));

    /// <summary>
    /// The cell of a single position. There is no row to hold a null, so a position outside the grid is an error.
    /// </summary>
    public long Locate(Grid grid)
    {
        grid.RequireCoordinates(Axes.Coordinates);
        var (first, second) = Single;
        long cell = grid.Locate(first, second, Axes.Coordinates);
        if (cell < 0)
        {
            throw new GridException(
                ErrorId.OutsideGrid,
                $"{Axes.First.Name} {first}, {Axes.Second.Name} {second} is outside {grid}."
            );
        }

        return cell;
    }

    /// <summary>
    /// The cell of each position in the lists, or a negative number. Lost positions are reported as rows are.
    /// </summary>
    public IEnumerable<long> LocateAll(Grid grid, IReporter reporter)
    {
        if (
            First is not IList firstCoordinates
            || Second is not IList secondCoordinates
            || firstCoordinates.Count != secondCoordinates.Count
        )
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-{Axes.First.Name} and -{Axes.Second.Name} must be lists of the same length."
            );
        }

        grid.RequireCoordinates(Axes.Coordinates);
        var bound = Bind(grid, firstCoordinates, secondCoordinates);
        var batch = new RowBatch(bound);
        batch.Consume(new ListBatch(bound.Columns, firstCoordinates, secondCoordinates));

        var diagnostics = new RowDiagnostics(grid, reporter);
        diagnostics.Add(batch, file: null, rowsBefore: 0);
        diagnostics.Complete();
        return batch.Cells.Take(batch.Count);
    }

    private double Read(object? value, Axis axis) => new FieldParser(axis, DecimalMark).ParseArgument(value, axis.Name);

    /// <summary>Binds the lists as two columns, with the decimal mark that their first items show.</summary>
    private BoundPlan Bind(Grid grid, IList firstCoordinates, IList secondCoordinates)
    {
        var columns = Column.FromNames([Axes.First.Name, Axes.Second.Name]);
        var first = new NumberColumn(0, Axes.First.Name, new FieldParser(Axes.First, DecimalMark));
        var second = new NumberColumn(1, Axes.Second.Name, new FieldParser(Axes.Second, DecimalMark));
        var bound = new BoundPlan(grid, columns, Axes, first, second, DecimalMark);

        IList[] lists = [firstCoordinates, secondCoordinates];
        int sampleSize = Math.Min(firstCoordinates.Count, Sample.MaxRows);
        for (int row = 0; row < sampleSize; row++)
        {
            bound = bound.InferDecimalMark(column => lists[column][row] as string);
        }

        return bound;
    }
}
