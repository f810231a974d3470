using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The structure of a text table: its dialect, its columns, and the offset of its first row.</summary>
internal sealed class TableLayout
{
    /// <summary>If the sample has this many rows and none fits the header, the file is being split wrongly.</summary>
    private const int FewestToJudge = 10;

    private readonly Header _header;
    private readonly IKeyFinder _keyFinder;

    public TableLayout(FileHead head, Header header, IKeyFinder keyFinder)
    {
        _header = header;
        _keyFinder = keyFinder;
        Dialect = header.Dialect;
        LineBreak = head.LineBreak;

        var underHeader = UnderHeader.Of(head, header);
        DataStart = underHeader.End;
        Description = Describe(head, header, underHeader);

        var rows = OwnRows(header, DataStart, keyFinder);
        string[] names = header.Names.Fields;
        int usual = rows.Count == 0 ? names.Length : Record.UsualFieldCount(rows);
        if (header.IsGiven)
        {
            Doubt = TooFewNames(names.Length, usual);
            names = Padded(names, usual);
        }
        else
        {
            Doubt = DataAbove(head, header);
        }

        FieldCount = usual != names.Length && IsHabit(header, rows, usual) ? usual : names.Length;
        names = [.. names.Take(FieldCount)];
        Columns = ColumnsOf(names, underHeader);
        string line = new(head.Marked, header.Names.Start, header.Names.End - header.Names.Start);
        Written = head.Marked == head.Text ? names : Array.ConvertAll(names, name => GuessedBytes.Marked(name, line));
        HasNotes = head.LineBefore(HeaderStart) is not null || DataStart > header.Names.End || header.Units.Length > 0;

        var soundRows = rows.FindAll(row => row.Fields.Length == FieldCount);
        if (soundRows.Count == 0 && rows.Count >= FewestToJudge && header.Format != TextFormat.Ipac)
        {
            throw NoRowFits(head.Path, usual, names.Length);
        }

        Sample = soundRows.ConvertAll(row => row.Fields).ToArray();
    }

    public Dialect Dialect { get; }

    public string LineBreak { get; }

    public TextFormat Format => _header.Format;

    public int HeaderStart => _header.Names.Start;

    /// <summary>True if titles, comments or units come before the rows.</summary>
    public bool HasNotes { get; }

    /// <summary>The first key column, or 0. A row has a number there, and another table's header does not.</summary>
    public int KeyColumn => _header.Keys is [var first, ..] && first < FieldCount ? first : 0;

    /// <summary>The character offset after the header, and after any units or dashes under it.</summary>
    public int DataStart { get; }

    /// <summary>The field count of a valid row: one per column, plus any that trailing delimiters add.</summary>
    public int FieldCount { get; }

    /// <summary>The column names before they are made unique, with their <see cref="GuessedBytes"/>.</summary>
    public string[] Written { get; }

    public Column[] Columns { get; }

    /// <summary>The fields of the first valid rows.</summary>
    public string[][] Sample { get; }

    public string Description { get; }

    /// <summary>A warning about the layout, for the user; null if there is nothing to report.</summary>
    public string? Doubt { get; }

    public LineRewriter? NewRewriter() => _header.NewRewriter?.Invoke();

    /// <summary>
    /// Returns null if no later table can be detected: for IPAC, with -Header, or if the header lacks the key columns.
    /// </summary>
    public NextHeader? NewHeaderWatch()
    {
        bool canTell = !_header.IsGiven && _header.Keys.Length > 0 && Format != TextFormat.Ipac;
        return canTell ? new NextHeader(Dialect, _header.AsFound, _keyFinder) : null;
    }

    /// <summary>The sample's data rows, up to the header of a table with a different number of columns.</summary>
    private static List<Record> OwnRows(Header header, int dataStart, IKeyFinder keyFinder)
    {
        var rows = header.Sample.FindAll(row => row.Start >= dataStart);
        int next = rows.FindIndex(row =>
            !header.Fits(row) && keyFinder.FindKeys(Column.FromNames(row.Fields)).Length > 0
        );
        return next > 0 && !header.IsGiven ? rows.GetRange(0, next) : rows;
    }

    private static string Describe(FileHead head, Header header, UnderHeader underHeader)
    {
        string names = header.IsGiven
            ? "names from -Header"
            : Invariant($"header on line {head.LineNumberAt(header.Names.Start)}");
        if (header.Format is TextFormat.Ipac or TextFormat.Ecsv)
        {
            return $"{header.Format.ToString().ToUpperInvariant()} {names}";
        }

        return underHeader.UnitNames.Length > 0 ? $"{names}, units under it" : names;
    }

    private static Column[] ColumnsOf(string[] written, UnderHeader underHeader)
    {
        string[] names = ColumnNames.MakeUnique(written);
        var columns = new Column[names.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new Column(names[i], underHeader.UnitOf(i));
        }

        return columns;
    }

    private static string[] Padded(string[] names, int length)
    {
        int lacking = Math.Max(0, length - names.Length);
        return [.. names, .. Enumerable.Repeat("", lacking)];
    }

    private static string? TooFewNames(int names, int fields)
    {
        if (fields <= names)
        {
            return null;
        }

        return Invariant($"its rows have {fields} fields, but -Header names {names}. ")
            + Invariant($"The rest are H{names + 1} and so on.");
    }

    /// <summary>The warning for lines that were skipped as titles but look like rows; null if there are none.</summary>
    private static string? DataAbove(FileHead head, Header header)
    {
        int lost = 0;
        foreach (var row in head.Records(header.Dialect, 0))
        {
            if (row.End > header.Names.Start)
            {
                break;
            }

            if (!head.IsComment(row.Start) && IsData(row, header))
            {
                lost++;
            }
        }

        return lost > 0 ? $"it has {Text.Count(lost, "line")} of data above the header, not read." : null;
    }

    /// <summary>True if a row has as many fields as the header, and a number in each key column.</summary>
    private static bool IsData(Record row, Header header)
    {
        if (row.Fields.Length != header.Names.Fields.Length)
        {
            return false;
        }

        foreach (int key in header.Keys)
        {
            string field = row.Fields[key];
            if (field.Length == 0 || NumberParser.Parse(field.AsSpan(), DecimalMark.Either).IsInvalid)
            {
                return false;
            }
        }

        return header.Keys.Length > 0;
    }

    /// <summary>
    /// True if the rows with the usual field count, and no others, fit the header. A trailing delimiter on every row is
    /// just the writer's style; on a single row it suggests shifted values.
    /// </summary>
    private static bool IsHabit(Header header, List<Record> rows, int usual)
    {
        foreach (var row in rows)
        {
            bool isUsual = row.Fields.Length == usual;
            if (header.Fits(row) != isUsual)
            {
                return false;
            }
        }

        return true;
    }

    private GridException NoRowFits(string path, int fields, int columns)
    {
        const string Advice = "Try -Delimiter or -Header; cut a fixed-width file in the pipeline.";
        string header = Text.Count(columns, "column");
        return new GridException(
            ErrorId.WrongFieldCount,
            $"{path} has {fields} fields to a row when split at {Dialect.Name}, under {header}. {Advice}"
        );
    }
}
