using System.Collections;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>Positions given as parameters: one, or two lists of coordinates.</summary>
internal sealed record PositionArguments(AxisPair Axes, object? First, object? Second, DecimalMark Mark)
{
    /// <summary>The position among a command's arguments, which are named as the axes are.</summary>
    public static PositionArguments Among(IReadOnlyDictionary<Axis, object?> arguments, DecimalMark mark) =>
        AxisPair.All.FirstOrDefault(axes => arguments.Count == 2 && arguments.Keys.All(axes.Has)) is { } axes
            ? new(axes, arguments[axes.First], arguments[axes.Second], mark)
            : throw new GridException(ErrorId.InvalidArgument, $"A position is one of these pairs: {string.Join("; ", AxisPair.All.Select(pair => $"-{pair.First.Name} -{pair.Second.Name}"))}.");

    public bool IsList => First is IList || Second is IList;

    /// <summary>The one position, in the terms of the parameters.</summary>
    public (double First, double Second) Single =>
        (new Notation(Axes.First, Mark).Require(First, Axes.First.Name), new Notation(Axes.Second, Mark).Require(Second, Axes.Second.Name));

    /// <summary>The cell of the one position. There is no row to carry a null, so having none is an error.</summary>
    public long Locate(Grid grid)
    {
        grid.Require(Axes.Coordinates);
        var (first, second) = Single;
        return grid.Locate(first, second, Axes.Coordinates) is >= 0 and long cell
            ? cell
            : throw new GridException(ErrorId.OutsideGrid, $"{Axes.First.Name} {first}, {Axes.Second.Name} {second} is outside {grid}.");
    }

    /// <summary>The cell of each position, or a negative number. Those without one are accounted for as rows are.</summary>
    public long[] LocateAll(Grid grid, IReporter reporter)
    {
        if (First is not IList firsts || Second is not IList seconds || firsts.Count != seconds.Count)
        {
            throw new GridException(ErrorId.InvalidArgument, $"-{Axes.First.Name} and -{Axes.Second.Name} must be lists of the same length.");
        }

        long[] cells = new long[firsts.Count];
        grid.Locate(Numbers(firsts, Axes.First), Numbers(seconds, Axes.Second), cells, Axes.Coordinates);
        if (Array.Exists(cells, cell => cell < 0))
        {
            var plan = new BinningPlan(grid, new Dictionary<Axis, string> { [Axes.First] = Axes.First.Name, [Axes.Second] = Axes.Second.Name }) { Mark = Mark };
            int next = 0;
            var rows = new RowNumberer(plan, reporter, "", (_, cell) => cells[next++] = cell ?? Grid.Outside);
            for (int i = 0; i < cells.Length; i++)
            {
                rows.Add(new Columns.FieldRow(new(Axes.First.Name, firsts[i]), new(Axes.Second.Name, seconds[i])));
            }

            rows.Complete();
        }

        return cells;
    }

    private double[] Numbers(IList values, Axis axis)
    {
        var notation = new Notation(axis, Mark);
        return values as double[] ?? [.. values.Cast<object?>().Select(value => notation.Read(value).Value)];
    }
}
