using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The structure of a text table: its dialect, its columns, and the offset of its first row.</summary>
internal sealed class DelimitedLayout
{
    /// <summary>If the sample has this many rows and none fits the header, the file is being split wrongly.</summary>
    private const int MinRowsToReject = 10;

    private readonly TextHeader _header;
    private readonly IKeyFinder _keyFinder;

    public DelimitedLayout(FileHead head, TextHeader header, IKeyFinder keyFinder)
    {
        _header = header;
        _keyFinder = keyFinder;
        Dialect = header.Dialect;
        LineBreak = head.LineBreak;

        var subheader = Subheader.Read(head, header);
        DataStart = subheader.End;
        Description = Describe(head, header, subheader);

        var rows = SampleUpToNextTable(header, DataStart, keyFinder);
        string[] names = header.Names.Fields;
        int usualCount = rows.Count == 0 ? names.Length : TextRecord.UsualFieldCount(rows);
        if (header.IsFromUser)
        {
            Warning = TooFewNamesWarning(names.Length, usualCount);
            names = PadNames(names, usualCount);
        }
        else
        {
            Warning = DataAboveHeaderWarning(head, header);
        }

        FieldCount =
            usualCount != names.Length && HasUniformTrailingDelimiters(header, rows, usualCount)
                ? usualCount
                : names.Length;
        names = [.. names.Take(FieldCount)];
        Columns = header.Ecsv?.ColumnsOf(names) ?? CreateColumns(names, header, subheader);
        string line = new(head.EscapedText, header.Names.Start, header.Names.End - header.Names.Start);
        RawNames =
            head.EscapedText == head.Text
                ? names
                : Array.ConvertAll(names, name => SurrogateEscapes.RestoreEscapes(name, line));
        HasAnnotations =
            head.LineBefore(HeaderStart) is not null || DataStart > header.Names.End || header.Units.Length > 0;

        var validRows = rows.FindAll(row => row.Fields.Length == FieldCount);
        if (validRows.Count == 0 && rows.Count >= MinRowsToReject && header.Format != TextFormat.Ipac)
        {
            throw NoRowFitsError(head.Path, usualCount, names.Length);
        }

        Sample = validRows.ConvertAll(row => row.Fields).ToArray();
    }

    public CsvDialect Dialect { get; }

    public string LineBreak { get; }

    public TextFormat Format => _header.Format;

    public int HeaderStart => _header.Names.Start;

    /// <summary>True if titles, comments or units come before the rows.</summary>
    public bool HasAnnotations { get; }

    /// <summary>The first key column, or 0. A row has a number there, and another table's header does not.</summary>
    public int FirstKeyColumn => _header.Keys is [var first, ..] && first < FieldCount ? first : 0;

    /// <summary>The character offset after the header, and after any units or dashes under it.</summary>
    public int DataStart { get; }

    /// <summary>The field count of a valid row: one per column, plus any that trailing delimiters add.</summary>
    public int FieldCount { get; }

    /// <summary>The column names before they are made unique, with their <see cref="SurrogateEscapes"/>.</summary>
    public string[] RawNames { get; }

    public Column[] Columns { get; }

    /// <summary>The fields of the first valid rows.</summary>
    public string[][] Sample { get; }

    public string Description { get; }

    /// <summary>A warning about the layout, for the user; null if there is nothing to report.</summary>
    public string? Warning { get; }

    public LineRewriter? CreateRewriter() => _header.RewriterFactory?.Invoke();

    /// <inheritdoc cref="TextHeader.CreateRequiredRewriter"/>
    public LineRewriter? CreateRequiredRewriter() => _header.CreateRequiredRewriter();

    /// <inheritdoc cref="UnitChange.FindAll"/>
    public IEnumerable<UnitChange> FindUnitChanges(string[] fields, int row) =>
        Format is TextFormat.Plain or TextFormat.Log ? UnitChange.FindAll(fields, row, _header, Columns) : [];

    /// <summary>
    /// Returns null if no later table can be detected: for IPAC, with -Header, or if the header lacks the key columns.
    /// </summary>
    public NextTableDetector? CreateNextTableDetector()
    {
        bool canDetect = !_header.IsFromUser && _header.Keys.Length > 0 && Format != TextFormat.Ipac;
        bool isLog = Format is TextFormat.Log or TextFormat.Zeek;
        return canDetect ? new NextTableDetector(Dialect, _header.OriginalNames, _keyFinder, isLog) : null;
    }

    /// <summary>The sample's data rows, up to the header of a table with a different number of columns.</summary>
    private static List<TextRecord> SampleUpToNextTable(TextHeader header, int dataStart, IKeyFinder keyFinder)
    {
        var rows = header.Sample.FindAll(row => row.Start >= dataStart);
        int next = rows.FindIndex(row =>
            !header.Fits(row) && keyFinder.FindKeys(Column.FromNames(row.Fields)).Length > 0
        );
        return next > 0 && !header.IsFromUser ? rows.GetRange(0, next) : rows;
    }

    private static string Describe(FileHead head, TextHeader header, Subheader subheader)
    {
        string names = header.IsFromUser
            ? "names from -Header"
            : Invariant($"header on line {head.LineNumberAt(header.Names.Start)}");
        if (header.Format is TextFormat.Ipac or TextFormat.Ecsv)
        {
            return $"{header.Format.ToString().ToUpperInvariant()} {names}";
        }

        return subheader.UnitNames.Length > 0 ? $"{names}, units under it" : names;
    }

    private static Column[] CreateColumns(string[] headerNames, TextHeader header, Subheader subheader)
    {
        string[] names = ColumnNames.MakeUnique(headerNames);
        var columns = new Column[names.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            var column = new Column(names[i], subheader.UnitOf(i));
            columns[i] = header.AddFacts?.Invoke(column, i) ?? column;
        }

        return columns;
    }

    private static string[] PadNames(string[] names, int length)
    {
        int missing = Math.Max(0, length - names.Length);
        return [.. names, .. Enumerable.Repeat("", missing)];
    }

    private static string? TooFewNamesWarning(int names, int fields)
    {
        if (fields <= names)
        {
            return null;
        }

        return Invariant($"its rows have {fields} fields, but -Header names {names}. ")
            + Invariant($"The rest are H{names + 1} and so on.");
    }

    /// <summary>The warning for lines that were skipped as titles but look like rows; null if there are none.</summary>
    private static string? DataAboveHeaderWarning(FileHead head, TextHeader header)
    {
        int skipped = 0;
        foreach (var row in head.ReadRecords(header.Dialect, 0, header.CreateRequiredRewriter()))
        {
            if (row.End > header.Names.Start)
            {
                break;
            }

            if (!head.IsComment(row.Start) && IsData(row, header))
            {
                skipped++;
            }
        }

        return skipped > 0 ? $"it has {Text.Count(skipped, "line")} of data above the header, not read." : null;
    }

    /// <summary>True if a row has as many fields as the header, and a number in each key column.</summary>
    private static bool IsData(TextRecord row, TextHeader header)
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
    private static bool HasUniformTrailingDelimiters(TextHeader header, List<TextRecord> rows, int usualCount)
    {
        foreach (var row in rows)
        {
            bool isUsual = row.Fields.Length == usualCount;
            if (header.Fits(row) != isUsual)
            {
                return false;
            }
        }

        return true;
    }

    private GridException NoRowFitsError(string path, int fields, int columns)
    {
        const string Advice = "Try -Delimiter or -Header; cut a fixed-width file in the pipeline.";
        string header = Text.Count(columns, "column");
        return new GridException(
            ErrorId.WrongFieldCount,
            $"{path} has {fields} fields to a row when split at {Dialect.DelimiterName}, under {header}. {Advice}"
        );
    }
}
