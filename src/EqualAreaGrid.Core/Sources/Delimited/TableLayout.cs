using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>What a file's columns are, and where its rows begin.</summary>
internal sealed class TableLayout
{
    private const int MaxRowsUnderHeader = 3,
        FewestToJudge = 10;

    /// <param name="head">The file's first text.</param>
    /// <param name="header">Its header.</param>
    /// <param name="positionIn">The columns that hold a position, by which a units row is told from a row of data.</param>
    public TableLayout(FileHead head, Header header, Func<Column[], int[]> positionIn)
    {
        (Dialect, LineBreak) = (header.Dialect, head.LineBreak);
        int[] position = positionIn(Array.ConvertAll(header.Names.Fields, name => new Column(name)));
        (DataStart, string[] units) = UnderHeader(header, position);

        var sample = header.Sample.FindAll(row => row.Start >= DataStart);
        int usual = sample.Count == 0 ? header.Names.Fields.Length : UsualCount(sample);
        string[] names = header.IsGiven ? Padded(header.Names.Fields, usual) : header.Names.Fields;
        Doubt = header.IsGiven ? TooFewNames(header.Names.Fields.Length, usual) : DataAbove(head, header, position);

        FieldCount = usual != names.Length && IsHabit(header, sample, usual) ? usual : names.Length;
        Written = [.. names.Take(FieldCount)];
        Columns =
        [
            .. ColumnNames.Distinct(Written).Select((name, i) => new Column(name, i < units.Length ? units[i] : "")),
        ];
        Sample = [.. sample.Select(row => row.Fields).Where(fields => fields.Length == FieldCount)];
        Description =
            (
                header.IsGiven
                    ? "names from -Header"
                    : Invariant($"header on line {head.LineNumberAt(header.Names.Start)}")
            ) + (units.Length > 0 ? ", units under it" : "");
        if (Sample.Length == 0 && sample.Count >= FewestToJudge)
        {
            throw NoRowFits(head.Path, usual, names.Length);
        }
    }

    public Dialect Dialect { get; }

    public string LineBreak { get; }

    /// <summary>The index in the text after the header, and after any units or dashes under it.</summary>
    public int DataStart { get; }

    /// <summary>The fields in a sound row: one for each column, and any that trailing separators make.</summary>
    public int FieldCount { get; }

    /// <summary>The header as it was written.</summary>
    public string[] Written { get; }

    public Column[] Columns { get; }

    /// <summary>The first sound rows.</summary>
    public string[][] Sample { get; }

    public string Description { get; }

    /// <summary>What the user should be warned of, if anything.</summary>
    public string? Doubt { get; }

    public static int UsualCount(List<Record> rows) =>
        rows.GroupBy(row => row.Fields.Length).OrderByDescending(same => same.Count()).First().Key;

    private static (int End, string[] Units) UnderHeader(Header header, int[] position)
    {
        (int end, string[] units) = (header.Names.End, []);
        foreach (
            var row in header.Sample.Take(MaxRowsUnderHeader).TakeWhile(row => IsRule(row) || IsUnits(row, position))
        )
        {
            (end, units) = (row.End, IsRule(row) || units.Length > 0 ? units : row.Fields);
        }

        return (end, units);
    }

    private static string[] Padded(string[] names, int length) =>
        [.. names, .. Enumerable.Repeat("", Math.Max(0, length - names.Length))];

    private static string? TooFewNames(int names, int fields) =>
        fields > names
            ? Invariant(
                $"its rows have {fields} fields, but -Header names {names}. The rest are H{names + 1} and so on."
            )
            : null;

    private static string? DataAbove(FileHead head, Header header, int[] position)
    {
        var above = head.Records(header.Dialect, 0).TakeWhile(row => row.End <= header.Names.Start);
        int lost = above.Count(row => !head.IsComment(row.Start) && IsData(row, header.Names.Fields, position));
        return lost > 0 ? $"it has {Text.Count(lost, "line")} of data above the header, not read." : null;
    }

    /// <summary>A separator at the end of every row is a habit of the program that wrote it. On just one row, it means a shift.</summary>
    private static bool IsHabit(Header header, List<Record> sample, int usual) =>
        sample.TrueForAll(row => header.Fits(row) == (row.Fields.Length == usual));

    private static bool IsRule(Record row) =>
        row.Fields.All(field => field.All(c => c is '-' or '=' or '+' or ':' or ' '))
        && row.Fields.Any(field => field.Trim().Length > 1);

    private static bool IsUnits(Record row, int[] position) =>
        position.Length > 0
        && position.All(i =>
            i < row.Fields.Length
            && (
                Units.IsUnit(row.Fields[i])
                || (Units.IsDash(row.Fields[i]) && !row.Fields.Any(field => field.Any(char.IsDigit)))
            )
        );

    private static bool IsData(Record row, string[] names, int[] position) =>
        row.Fields.Length == names.Length
        && position.Length > 0
        && position.All(i =>
            !NumberParser.Parse(row.Fields[i].AsSpan(), DecimalMark.Either).IsFaulty && row.Fields[i].Length > 0
        );

    private GridException NoRowFits(string path, int fields, int columns) =>
        new(
            ErrorId.WrongFieldCount,
            $"{path} has {fields} fields to a row when split at {Dialect.Name}, under {Text.Count(columns, "column")}. Try -Delimiter or -Header; cut a fixed-width file in the pipeline."
        );
}
