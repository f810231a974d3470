using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Finds the column of times, if the user named none. If several match equally well, it throws.</summary>
internal static class TimeColumnFinder
{
    /// <summary>The names that identify a time column outright, the likeliest first.</summary>
    private static readonly string[] PreferredNames = "timestamp datetime time isotime date ts".Split(' ');

    private static readonly string[] TimeWords = ["time", "timestamp", "datetime", "date", "created"];

    public static int Find(Column[] columns, Sample sample)
    {
        if (Matching(column => column.IsDeclaredTime) is [var declared])
        {
            return declared;
        }

        foreach (string name in PreferredNames)
        {
            if (Matching(column => column.LastName == name) is [var named])
            {
                return named;
            }
        }

        int[] likely = Matching(column => column.IsDeclaredTime || HasTimeWord(column));
        if (likely.Length == 0)
        {
            likely = Matching(HasUnitOfTime);
        }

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

        int[] Matching(Func<Column, bool> test) =>
            [.. Enumerable.Range(0, columns.Length).Where(i => test(columns[i]) && !HoldsTimesOfDay(i, sample))];
    }

    /// <summary>Whether <see cref="Find"/> could choose a column.</summary>
    public static bool MayBeTime(Column column) =>
        column.IsDeclaredTime
        || PreferredNames.Contains(column.LastName)
        || HasTimeWord(column)
        || HasUnitOfTime(column);

    public static bool HoldsTimesOfDay(int index, Sample sample) =>
        sample.TextsOf(index) is [var first, ..] && TimeTextParser.ParseTimeOfDay(first.AsSpan()) is not null;

    private static bool HasUnitOfTime(Column column) =>
        column is { Epoch: not null } or { Unit: "UTC" } or { LastName: "mjd" or "jd" };

    private static bool HasTimeWord(Column column) => Column.SplitWords(column.Name).Exists(TimeWords.Contains);
}
