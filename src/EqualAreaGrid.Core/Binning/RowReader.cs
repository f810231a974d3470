using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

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
    public string Description
    {
        get
        {
            string first = $"{Axes.First.Name} is {Text.Quoted(First.Name)}";
            string second = $"{Axes.Second.Name} is {Text.Quoted(Second.Name)}";
            string mark = Mark is DecimalMark.Comma or DecimalMark.CommaSeen ? "; the decimal mark is a comma" : "";
            return $"{first}, {second}{mark}";
        }
    }

    public static RowReader For(
        BinningPlan plan,
        Column[] columns,
        IEnumerable<Wanted> values,
        IEnumerable<Wanted> labels
    )
    {
        var position = plan.Finder.Find(columns);
        var first = CoordinateColumn(position.First, position.Axes.First);
        var second = CoordinateColumn(position.Second, position.Axes.Second);

        List<NumberColumn> valueColumns = [];
        foreach (var value in values)
        {
            int index = Column.Require(columns, value.Name, value.Parameter);
            valueColumns.Add(new NumberColumn(index, columns[index].Name, new Notation(axis: null, plan.Mark)));
        }

        List<int> labelColumns = [];
        foreach (var label in labels)
        {
            labelColumns.Add(Column.Require(columns, label.Name, label.Parameter));
        }

        return new RowReader(
            plan.Grid,
            columns,
            position.Axes,
            first,
            second,
            [.. valueColumns],
            [.. labelColumns],
            plan.Mark
        );

        NumberColumn CoordinateColumn(ColumnMatch match, Axis axis) =>
            new(match.Index, columns[match.Index].Name, new Notation(axis, plan.Mark, match.Scale));
    }

    /// <summary>The coordinate that a column holds, if any.</summary>
    public NumberColumn? CoordinateAt(int column)
    {
        if (column == First.Index)
        {
            return First;
        }

        return column == Second.Index ? Second : null;
    }

    /// <summary>This reader, knowing what one more row shows of the decimal mark.</summary>
    /// <param name="textOf">The text of a column; null if the value is no text.</param>
    public RowReader Learn(Func<int, string?> textOf)
    {
        bool cultureDecides = (Mark & DecimalMark.Either) != 0;
        if (cultureDecides)
        {
            return this;
        }

        var mark = Mark | MarkShownIn(First) | MarkShownIn(Second);
        foreach (var value in Values)
        {
            mark |= MarkShownIn(value);
        }

        return mark == Mark ? this : With(mark);

        DecimalMark MarkShownIn(NumberColumn column) =>
            textOf(column.Index) is { } text ? column.Notation.MarkShownBy(text) : DecimalMark.Unknown;
    }

    private RowReader With(DecimalMark mark) =>
        this with
        {
            Mark = mark,
            First = First.With(mark),
            Second = Second.With(mark),
            Values = Array.ConvertAll(Values, value => value.With(mark)),
        };
}
