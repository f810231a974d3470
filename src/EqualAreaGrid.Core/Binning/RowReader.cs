using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>A column, and how to read it.</summary>
internal sealed record NumberColumn(int Index, string Name, Notation Notation)
{
    public NumberColumn With(DecimalMark mark) => this with { Notation = Notation.With(mark) };
}

/// <summary>A plan fitted to one set of columns. Immutable, so that all threads can read with it.</summary>
internal sealed record RowReader(
    Grid Grid,
    Column[] Columns,
    AxisPair Axes,
    NumberColumn First,
    NumberColumn Second,
    NumberColumn[] Values,
    int[] Labels,
    DecimalMark Mark
)
{
    public string Description =>
        $"{Axes.First.Name} is {Text.Quoted(First.Name)}, {Axes.Second.Name} is {Text.Quoted(Second.Name)}"
        + (Mark is DecimalMark.Comma or DecimalMark.CommaSeen ? "; the decimal mark is a comma" : "");

    public static RowReader For(
        BinningPlan plan,
        Column[] columns,
        IEnumerable<Wanted> values,
        IEnumerable<Wanted> labels
    )
    {
        var (axes, first, second) = plan.Finder.Find(columns);
        return new(
            plan.Grid,
            columns,
            axes,
            At(first.Index, new(axes.First, plan.Mark, first.Scale)),
            At(second.Index, new(axes.Second, plan.Mark, second.Scale)),
            [.. values.Select(value => At(Column.Require(columns, value.Name, value.Parameter), new(null, plan.Mark)))],
            [.. labels.Select(label => Column.Require(columns, label.Name, label.Parameter))],
            plan.Mark
        );

        NumberColumn At(int index, Notation notation) => new(index, columns[index].Name, notation);
    }

    public NumberColumn? CoordinateAt(int column) =>
        column == First.Index ? First
        : column == Second.Index ? Second
        : null;

    /// <summary>This reader, knowing what one more row shows of the decimal mark.</summary>
    /// <param name="textOf">The text of a column; null if the value is no text.</param>
    public RowReader Learn(Func<int, string?> textOf)
    {
        var mark = Mark;
        foreach (
            var column in (Mark & DecimalMark.Either) == 0 ? [First, Second, .. Values] : Array.Empty<NumberColumn>()
        )
        {
            mark |= textOf(column.Index) is { } text ? column.Notation.MarkShownBy(text) : DecimalMark.Unknown;
        }

        return mark == Mark
            ? this
            : this with
            {
                Mark = mark,
                First = First.With(mark),
                Second = Second.With(mark),
                Values = [.. Values.Select(value => value.With(mark))],
            };
    }
}
