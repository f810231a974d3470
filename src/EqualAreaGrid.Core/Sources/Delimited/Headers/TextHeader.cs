namespace EqualAreaGrid.Sources;

/// <summary>The header of a text table, or a candidate for it, with the first records under it.</summary>
/// <param name="Dialect">How the lines are split.</param>
/// <param name="Names">The column names, and where they are in the file.</param>
/// <param name="Keys">The indexes of the key columns; empty if the names lack them.</param>
/// <param name="Sample">The first records under the header, without comments.</param>
internal sealed record TextHeader(CsvDialect Dialect, TextRecord Names, int[] Keys, List<TextRecord> Sample)
{
    /// <summary>The names as their line has them, before a second row was joined or a row-name column added.</summary>
    public string[] OriginalNames { get; } = Names.Fields;

    public TextFormat Format { get; init; }

    /// <summary>What an ECSV file states about its columns; null for any other.</summary>
    public EcsvMetadata? Ecsv { get; init; }

    /// <summary>The columns' units from IPAC or a two-row header; otherwise empty.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>Adds what else the file states to a column, given its index. Null if it states nothing else.</summary>
    public Func<Column, int, Column>? AddFacts { get; init; }

    /// <summary>Creates a rewriter that turns the rows into delimited text; null if the rows need none.</summary>
    public Func<LineRewriter>? RewriterFactory { get; private init; }

    /// <summary>True if the names come from -Header, and so occupy none of the file.</summary>
    public bool IsFromUser => Names.Start == Names.End;

    /// <summary>The fraction of the sample that fits the header; 1 if the sample is empty.</summary>
    public double FitFraction => Sample.Count == 0 ? 1 : (double)Sample.FindAll(Fits).Count / Sample.Count;

    /// <summary>True if at least half of the sample fits the header.</summary>
    public bool FitsSample => FitFraction >= 0.5;

    /// <summary>
    /// The rewriter without which no line of the file can be split, since its quotes are text; otherwise null.
    /// </summary>
    public LineRewriter? CreateRequiredRewriter() => Dialect.IgnoresQuotes ? RewriterFactory?.Invoke() : null;

    /// <summary>Returns a copy whose rows, from <paramref name="dataStart"/> on, go through a rewriter.</summary>
    public TextHeader WithRewriter(FileHead head, Func<LineRewriter> createRewriter, int dataStart) =>
        this with
        {
            RewriterFactory = createRewriter,
            Sample =
            [
                .. Sample.Where(row => row.Start < dataStart),
                .. head.ReadSample(Dialect, dataStart, createRewriter()),
            ],
        };

    /// <summary>How many key columns must hold numbers. Beyond two, they may hold signs or compass letters.</summary>
    public int MinNumericKeys => Math.Min(2, Keys.Length);

    /// <summary>True if enough key fields of a row look like numbers. The shift is added to each key's index.</summary>
    public bool HasNumericKeys(TextRecord row, int shift = 0)
    {
        var columns = Keys.Select(key => key + shift).Where(field => field < row.Fields.Length);
        return columns.Count(field => FieldHeuristics.StartsLikeNumber(row.Fields[field].AsSpan())) >= MinNumericKeys;
    }

    /// <summary>True if a row has as many fields as the header, ignoring blank fields at the end of either.</summary>
    public bool Fits(TextRecord row) => row.IsBlankFrom(Names.Fields.Length) && Names.IsBlankFrom(row.Fields.Length);
}
