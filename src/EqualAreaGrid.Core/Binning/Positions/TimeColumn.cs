using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>A command's request for a column of times.</summary>
/// <param name="Name">The column's name; null to detect the column.</param>
/// <param name="Parameter">The parameter that names it.</param>
/// <param name="RequiredPrecision">The finest part that each time must state.</param>
internal sealed record TimeRequest(string? Name, string Parameter, TimePrecision RequiredPrecision)
{
    /// <summary>Whether the times are only compared, as in -Where, and not turned into periods.</summary>
    public bool IsOnlyCompared { get; init; }
}

/// <summary>
/// A column of times, or a column of dates with the time of day in the next. Its values are those of
/// <see cref="Parsing.TimeParser"/>.
/// </summary>
internal sealed record TimeColumn(int Index, string Name, FieldParser Parser, TimeParser TimeParser)
    : CompositeColumn(Index, Name, Parser)
{
    /// <summary>The names that identify a time column outright, the likeliest first.</summary>
    private static readonly string[] PreferredNames = "timestamp datetime time isotime date ts".Split(' ');

    private static readonly string[] TimeWords = ["time", "timestamp", "datetime", "date", "created"];
    private static readonly FieldParser TimeOfDayField = new(
        null,
        options: new FieldOptions { CustomParser = new TimeOfDayParser() }
    );

    /// <summary>The column that has the time of day; −1 if there is none.</summary>
    private int TimeOfDayIndex { get; init; } = -1;

    public override int[] Indexes => TimeOfDayIndex < 0 ? [Index] : [Index, TimeOfDayIndex];

    public static TimeColumn For(TimeRequest request, BinningPlan plan, Column[] columns, TextSample sample)
    {
        int index = request.Name is null
            ? Find(columns, sample)
            : Column.Require(columns, request.Name, request.Parameter);
        int timeOfDay = FindTimeOfDayColumn(index, columns, sample);
        var precision =
            timeOfDay >= 0 && request.RequiredPrecision == TimePrecision.Hour
                ? TimePrecision.Day
                : request.RequiredPrecision;
        var timeParser = new TimeParser(plan.TimeZone, plan.DateOrder, precision)
        {
            KeepsCalendar = !request.IsOnlyCompared,
        };
        timeParser = timeParser.InferFrom(sample.FieldsOf(index));
        var parser = new FieldParser(
            null,
            options: new FieldOptions { CustomParser = timeParser, Missing = plan.MissingValues }
        );
        return new TimeColumn(index, columns[index].Name, parser, timeParser) { TimeOfDayIndex = timeOfDay };
    }

    [MethodImpl(Hot.Loop)]
    public override ParseResult ParseField(IBatch rows, int row)
    {
        var date = rows.ParseField(row, Index, Parser);
        if (TimeOfDayIndex < 0 || date.Error != ParseError.None)
        {
            return date;
        }

        var timeOfDay = rows.ParseField(row, TimeOfDayIndex, TimeOfDayField);
        return timeOfDay.Error == ParseError.None ? date.Value + timeOfDay.Value : timeOfDay;
    }

    public override string TextOf(IBatch rows, int row) =>
        string.Join(" ", Indexes.Select(index => rows.TextOf(row, index)));

    /// <summary>
    /// Whether the sample has dates such as 04/05/2023, and the order of day and month is still unknown.
    /// </summary>
    public bool NeedsDateOrder(TextSample sample)
    {
        var fields = sample.FieldsOf(Index);
        return TimeParser.Order == DateOrder.Unknown
            && fields.Exists(field => field is [_, '/' or '-', ..] or [_, _, '/' or '-', >= '0' and <= '9', ..]);
    }

    private static int Find(Column[] columns, TextSample sample)
    {
        int[] possible = [.. Enumerable.Range(0, columns.Length).Where(index => !HoldsTimesOfDay(index, sample))];
        if (Array.FindAll(possible, index => columns[index].IsDeclaredTime) is [var declared])
        {
            return declared;
        }

        foreach (string name in PreferredNames)
        {
            if (Array.FindAll(possible, index => LastName(columns[index]) == name) is [var named])
            {
                return named;
            }
        }

        int[] likely = Array.FindAll(possible, index => MayBeTime(columns[index]));
        if (likely is [var only])
        {
            return only;
        }

        string error = likely.Length == 0 ? "No column looks like the time" : "Several columns could be the time";
        string names = Column.ListNames(likely.Length == 0 ? columns : likely.Select(index => columns[index]));
        throw new GridException(
            likely.Length == 0 ? ErrorId.ColumnNotFound : ErrorId.AmbiguousColumn,
            $"{error}. Choose among {names} with -TimeProperty."
        );
    }

    private static bool MayBeTime(Column column) =>
        column.IsDeclaredTime || Column.SplitWords(column.Name).Exists(TimeWords.Contains);

    /// <summary>
    /// Finds the time of day in the column after plain dates, as in a W3C log; −1 if it is not there.
    /// </summary>
    private static int FindTimeOfDayColumn(int index, Column[] columns, TextSample sample)
    {
        bool hasDatesAlone = !sample.FieldsOf(index).Exists(field => field.Contains(':'));
        bool isNextTheTime = index + 1 < columns.Length && Column.SplitWords(columns[index + 1].Name).Contains("time");
        return hasDatesAlone && isNextTheTime && HoldsTimesOfDay(index + 1, sample) ? index + 1 : -1;
    }

    private static bool HoldsTimesOfDay(int index, TextSample sample) =>
        sample.FieldsOf(index) is [var first, ..] && TimeTextParser.ParseTimeOfDay(first.AsSpan()) is not null;

    private static string LastName(Column column) =>
        Column.NormalizeName(column.Name[(column.Name.LastIndexOf('.') + 1)..]);
}
