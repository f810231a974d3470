using System.Collections;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Positions given as parameters: one, or two lists of coordinates.</summary>
internal sealed record PositionArguments(AxisPair Axes, object? First, object? Second, DecimalMark Mark)
{
    /// <summary>The position among a command's arguments, which are named as the axes are.</summary>
    public static PositionArguments Among(IReadOnlyDictionary<Axis, object?> arguments, Grid grid, DecimalMark mark)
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

    /// <summary>The one position, in the terms of the parameters.</summary>
    public (double First, double Second) Single => (Read(First, Axes.First), Read(Second, Axes.Second));

    /// <summary>The cell of the one position. There is no row to carry a null, so having none is an error.</summary>
    public long Locate(Grid grid)
    {
        grid.Require(Axes.Coordinates);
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
    /// The cell of each position, or a negative number. Those without one are accounted for as rows are.
    /// </summary>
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
        var reader = ReaderFor(grid, firsts, seconds);
        var batch = new RowBatch(reader);
        batch.Fill(new ListedRows(reader.Columns, firsts, seconds));

        var tally = new Tally(grid, reporter);
        tally.Add(batch, file: null, rowsBefore: 0);
        tally.Close();
        return batch.Cells.Take(batch.Count);
    }

    private double Read(object? value, Axis axis) => new Notation(axis, Mark).Require(value, axis.Name);

    /// <summary>Reads the lists as two columns, with the decimal mark that their first items show.</summary>
    private RowReader ReaderFor(Grid grid, IList firsts, IList seconds)
    {
        var columns = Column.Named([Axes.First.Name, Axes.Second.Name]);
        var first = new NumberColumn(0, Axes.First.Name, new Notation(Axes.First, Mark));
        var second = new NumberColumn(1, Axes.Second.Name, new Notation(Axes.Second, Mark));
        var reader = new RowReader(grid, columns, Axes, first, second, Mark);

        IList[] lists = [firsts, seconds];
        int sampleSize = Math.Min(firsts.Count, Source.SampleSize);
        for (int row = 0; row < sampleSize; row++)
        {
            reader = reader.Learn(column => lists[column][row] as string);
        }

        return reader;
    }
}
