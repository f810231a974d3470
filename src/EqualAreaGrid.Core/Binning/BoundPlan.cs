using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// A <see cref="BinningPlan"/> bound to one input's columns. It is immutable, so all threads share it.
/// </summary>
internal sealed record BoundPlan(
    Grid Grid,
    Column[] Columns,
    AxisPair Axes,
    NumberColumn First,
    NumberColumn Second,
    DecimalMark DecimalMark
)
{
    public NumberColumn[] Values { get; private init; } = [];

    public LabelSource[] Labels { get; private init; } = [];

    /// <summary>The time column; null if none is needed. A row without a time gets no cell.</summary>
    public TimeColumn? Time { get; private init; }

    public Condition? Where { get; private init; }

    /// <summary>The column for each operand of <see cref="Where"/>.</summary>
    public NumberColumn[] FilterColumns { get; private init; } = [];

    /// <summary>Tests whether two coordinates are in -Region; null if there is none.</summary>
    public Func<double, double, bool>? IsInRegion { get; private init; }

    public bool HasFilter => Where is not null || IsInRegion is not null;

    public bool SkipNullIsland { get; private init; }

    /// <summary>How the position's columns were found; null if the coordinates were given as parameters.</summary>
    public BoundPosition? Position { get; private init; }

    public IEnumerable<TimeColumn> Times => FilterColumns.Append(Time).OfType<TimeColumn>();

    /// <summary>All the columns that are read for the position.</summary>
    public int[] PositionIndexes => [.. First.Indexes, .. Second.Indexes];

    /// <summary>The doubts about how the columns were chosen or are read.</summary>
    public IEnumerable<Doubt> Doubts
    {
        get
        {
            var caveats = ReadIndexes.Select(index => Columns[index].Caveat).OfType<Doubt>();
            return [.. Position!.Doubts, .. Times.SelectMany(time => time.Doubts), .. caveats];
        }
    }

    /// <summary>Whether a sample of more rows might lead to other choices.</summary>
    public bool NeedsFullSample { get; private init; }

    /// <summary>The columns that are read, other than the position's own two.</summary>
    public IEnumerable<int> OtherIndexes => ReadIndexes.Where(index => index != First.Index && index != Second.Index);

    private IEnumerable<int> ReadIndexes
    {
        get
        {
            NumberColumn?[] read = [First, Second, Time, .. Values, .. FilterColumns];
            var numbers = read.OfType<NumberColumn>().SelectMany(column => column.Indexes);
            return numbers.Concat(Labels.Select(label => label.Index)).Distinct();
        }
    }

    public string Description
    {
        get
        {
            string first = $"{Axes.First.Name} is {NamesOf(First)}";
            string second = $"{Axes.Second.Name} is {NamesOf(Second)}";
            string time = Time is null ? "" : $", the time is {NamesOf(Time)}";
            string mark = DecimalMark is DecimalMark.Comma or DecimalMark.CommaSeen
                ? "; the decimal mark is a comma"
                : "";
            return $"{first}, {second}{time}{mark}";
        }
    }

    public static BoundPlan Bind(BinningPlan plan, Column[] columns, Sample sample, ColumnSelection selection)
    {
        var position = new BoundPosition(plan, columns, sample);
        var typed = new TypedComparisons(plan, columns, sample);
        var where = typed.Apply(plan.Where);
        var bound = new BoundPlan(
            plan.Grid,
            columns,
            position.Columns.Axes,
            position.First,
            position.Second,
            plan.DecimalMark
        )
        {
            Position = position,
            Values = [.. selection.Values.Select(ValueColumn)],
            Labels = [.. selection.Labels.Select(LabelColumn)],
            Time = selection.Time is null ? null : TimeColumnBinder.Bind(selection.Time, plan, columns, sample),
            Where = where,
            FilterColumns = [.. where?.Operands.Select(FilterColumn) ?? []],
            IsInRegion = plan.Region?.CreatePointTest(plan.Grid, position.Columns.Axes.Coordinates),
            SkipNullIsland = plan.SkipNullIsland && position.Columns.Axes.IsSpherical,
        };

        foreach (int index in bound.ReadIndexes)
        {
            columns[index].RequireReadable();
        }

        return bound with
        {
            NeedsFullSample = typed.NeedsFullSample || bound.Times.Any(time => time.NeedsFullSample),
        };

        LabelSource LabelColumn(ColumnRequest request)
        {
            int index = Column.Require(columns, request.Name, request.Parameter);
            return new LabelSource(index, sample.TypeOf(index) == ColumnType.Number, columns[index].Missing);
        }

        NumberColumn ValueColumn(ColumnRequest request)
        {
            int index = Column.Require(columns, request.Name, request.Parameter);
            var options = new FieldOptions { Missing = plan.MissingValuesIn(columns[index]) };
            return new NumberColumn(
                index,
                columns[index].Name,
                new FieldParser(axis: null, plan.DecimalMark, options: options)
            );
        }

        NumberColumn FilterColumn(Operand operand)
        {
            const string Parameter = "Where";
            if (operand.Kind == OperandKind.Time)
            {
                var time = new TimeRequest(operand.Name, Parameter, TimePrecision.Year)
                {
                    IsForComparison = true,
                    IgnoresTimeOfDay = operand.IsComparedWithText,
                };
                return TimeColumnBinder.Bind(time, plan, columns, sample);
            }

            // A coordinate is tested as the degrees that it stands for, however it is written.
            var column = ValueColumn(new ColumnRequest(operand.Name, Parameter));
            NumberColumn[] coordinates = position.Columns.IsInOneColumn ? [] : [position.First, position.Second];
            return Array.Find(coordinates, coordinate => coordinate.Index == column.Index) ?? column;
        }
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

    /// <summary>Returns this plan with the decimal mark that one more row shows.</summary>
    /// <param name="textOf">Gets the row's text in a column; null if the value is not text.</param>
    public BoundPlan InferDecimalMark(Func<int, string?> textOf)
    {
        bool cultureDecides = (DecimalMark & DecimalMark.Either) != 0;
        if (cultureDecides)
        {
            return this;
        }

        var mark = DecimalMark | MarkShownBy(textOf);
        return mark == DecimalMark ? this : WithDecimalMark(mark);
    }

    /// <summary>The decimal marks that a row unambiguously has.</summary>
    public DecimalMark MarkShownBy(Func<int, string?> textOf)
    {
        var mark = MarkShownIn(First) | MarkShownIn(Second);
        foreach (var value in Values)
        {
            mark |= MarkShownIn(value);
        }

        for (int i = 0; i < FilterColumns.Length; i++)
        {
            mark |= Where!.Operands[i].Kind == OperandKind.Number ? MarkShownIn(FilterColumns[i]) : DecimalMark.Unknown;
        }

        return mark;

        DecimalMark MarkShownIn(NumberColumn column) =>
            textOf(column.Index) is { } text ? column.Parser.MarkShownBy(text) : DecimalMark.Unknown;
    }

    private string NamesOf(NumberColumn column) =>
        string.Join(" with ", column.Indexes.Select(index => Text.Quoted(Columns[index].Name)));

    private BoundPlan WithDecimalMark(DecimalMark mark) =>
        this with
        {
            DecimalMark = mark,
            First = First.WithDecimalMark(mark),
            Second = Second.WithDecimalMark(mark),
            Values = Array.ConvertAll(Values, value => value.WithDecimalMark(mark)),
            FilterColumns = Array.ConvertAll(FilterColumns, tested => tested.WithDecimalMark(mark)),
        };
}
