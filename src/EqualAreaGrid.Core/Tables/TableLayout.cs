using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Tables;

/// <summary>What a file's columns are, and where its rows begin.</summary>
internal sealed class TableLayout
{
    private const int MaxRowsUnderHeader = 3, FewestToJudge = 10;

    /// <param name="head">The file's first text.</param>
    /// <param name="header">Its header.</param>
    /// <param name="positionIn">The columns that hold a position, by which a units row is told from a row of data.</param>
    public TableLayout(FileHead head, Header header, Func<Column[], int[]> positionIn)
    {
        (Dialect, LineBreak, DataStart) = (header.Dialect, head.LineBreak, header.Names.End);
        string[] names = header.Names.Fields, units = [];
        int[] position = positionIn([.. names.Select(name => new Column(name))]);
        var sample = header.Sample;
        foreach (var row in sample.Take(MaxRowsUnderHeader).TakeWhile(row => IsRule(row) || IsUnits(row, position)))
        {
            (DataStart, units) = (row.End, IsRule(row) || units.Length > 0 ? units : row.Fields);
        }

        sample = [.. sample.Where(row => row.Start >= DataStart)];
        int usual = sample.Count == 0 ? names.Length : UsualCount(sample);
        bool given = header.Names.Start == header.Names.End;
        if (given && usual > names.Length)
        {
            Doubt = Invariant($"its rows have {usual} fields, but -Header names {names.Length}. The rest are H{names.Length + 1} and so on.");
            names = [.. names, .. Enumerable.Repeat("", usual - names.Length)];
        }
        else if (!given && head.Records(Dialect, 0).TakeWhile(row => row.End <= header.Names.Start).Count(row => !head.IsComment(row.Start) && IsData(row, names, position)) is > 0 and int lost)
        {
            Doubt = $"it has {Text.Count(lost, "line")} of data above the header, not read.";
        }

        // A separator at the end of every row is a habit of the program that wrote it. On just one row, it means a shift.
        FieldCount = usual != names.Length && sample.Where(row => row.Fields.Length == usual).All(header.Fits) && sample.Count(header.Fits) == sample.Count(row => row.Fields.Length == usual) ? usual : names.Length;
        Written = [.. names.Take(FieldCount)];
        Columns = [.. ColumnNames.Distinct(Written).Select((name, i) => new Column(name, i < units.Length ? units[i] : ""))];
        Sample = [.. sample.Select(row => row.Fields).Where(fields => fields.Length == FieldCount)];
        if (Sample.Length == 0 && sample.Count >= FewestToJudge)
        {
            throw new GridException(
                ErrorId.WrongFieldCount,
                $"{head.Path} has {usual} fields to a row when split at {Dialect.Name}, under {Text.Count(names.Length, "column")}. Try -Delimiter or -Header; cut a fixed-width file in the pipeline.");
        }

        Description = (given ? "names from -Header" : Invariant($"header on line {head.LineNumberAt(header.Names.Start)}")) + (units.Length > 0 ? ", units under it" : "");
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

    public static int UsualCount(List<Record> rows) => rows.GroupBy(row => row.Fields.Length).OrderByDescending(same => same.Count()).First().Key;

    private static bool IsRule(Record row) => row.Fields.All(field => field.All(c => c is '-' or '=' or '+' or ':' or ' ')) && row.Fields.Any(field => field.Trim().Length > 1);

    private static bool IsUnits(Record row, int[] position) => position.Length > 0 && position.All(i => i < row.Fields.Length
        && (Units.IsUnit(row.Fields[i]) || (row.Fields[i].Trim() is "-" or "[-]" && !row.Fields.Any(field => field.Any(char.IsDigit)))));

    private static bool IsData(Record row, string[] names, int[] position) =>
        row.Fields.Length == names.Length && position.Length > 0 && position.All(i => !NumberParser.Parse(row.Fields[i].AsSpan(), DecimalMark.Either).IsFaulty && row.Fields[i].Length > 0);
}
