using System.Collections;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Positions given as parameters: one, or two lists of coordinates.</summary>
internal sealed record PositionArguments(AxisPair Axes, object? First, object? Second, DecimalMark Mark)
{
    /// <summary>The position among a command's arguments, which are named as the axes are.</summary>
    public static PositionArguments Among(IReadOnlyDictionary<Axis, object?> arguments, DecimalMark mark) =>
        AxisPair.All.FirstOrDefault(axes => arguments.Count == 2 && arguments.Keys.All(axes.Has)) is { } axes
            ? new(axes, arguments[axes.First], arguments[axes.Second], mark)
            : throw new GridException(
                ErrorId.InvalidArgument,
                $"A position is one of these pairs: {string.Join("; ", AxisPair.All.Select(pair => $"-{pair.First.Name} -{pair.Second.Name}"))}."
            );

    public bool IsList => First is IList || Second is IList;

    /// <summary>The one position, in the terms of the parameters.</summary>
    public (double First, double Second) Single =>
        (
            new Notation(Axes.First, Mark).Require(First, Axes.First.Name),
            new Notation(Axes.Second, Mark).Require(Second, Axes.Second.Name)
        );

    /// <summary>The cell of the one position. There is no row to carry a null, so having none is an error.</summary>
    public long Locate(Grid grid)
    {
        grid.Require(Axes.Coordinates);
        var (first, second) = Single;
        return grid.Locate(first, second, Axes.Coordinates) is >= 0 and long cell
            ? cell
            : throw new GridException(
                ErrorId.OutsideGrid,
                $"{Axes.First.Name} {first}, {Axes.Second.Name} {second} is outside {grid}."
            );
    }

    /// <summary>The cell of each position, or a negative number. Those without one are accounted for as rows are.</summary>
    public IEnumerable<long> LocateAll(Grid grid, IReporter reporter)
    {
        if (First is not IList firsts || Second is not IList seconds || firsts.Count != seconds.Count)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-{Axes.First.Name} and -{Axes.Second.Name} must be lists of the same length."
            );
        }

        grid.Require(Axes.Coordinates);
        Column[] columns = [new(Axes.First.Name), new(Axes.Second.Name)];
        var reader = new RowReader(
            grid,
            columns,
            Axes,
            new(0, Axes.First.Name, new(Axes.First, Mark)),
            new(1, Axes.Second.Name, new(Axes.Second, Mark)),
            [],
            [],
            Mark
        );
        for (int row = 0; row < Math.Min(firsts.Count, HeaderFinder.SampleSize); row++)
        {
            reader = reader.Learn(column => (column == 0 ? firsts : seconds)[row] as string);
        }

        var (batch, tally) = (new RowBatch(reader), new Tally(grid, reporter));
        batch.Fill(new ListedRows(columns, firsts, seconds));
        tally.Add(batch, null, 0);
        tally.Close();
        return batch.Cells.Take(batch.Count);
    }
}
