namespace EqualAreaGrid.Sources;

/// <summary>The header of a text table, or a candidate for it, with the first records under it.</summary>
/// <param name="Dialect">How the lines are split.</param>
/// <param name="Names">The column names, and where they are in the file.</param>
/// <param name="Keys">The indexes of the key columns; empty if the names lack them.</param>
/// <param name="Sample">The first records under the header, without comments.</param>
internal sealed record Header(Dialect Dialect, Record Names, int[] Keys, List<Record> Sample)
{
    /// <summary>The names as their line has them, before a second row was joined or a row-name column added.</summary>
    public string[] AsFound { get; } = Names.Fields;

    public TextFormat Format { get; init; }

    /// <summary>The columns' units from ECSV, IPAC or a two-row header; otherwise empty.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>Creates a rewriter that turns aligned rows into delimited text; null if the rows need none.</summary>
    public Func<LineRewriter>? NewRewriter { get; private init; }

    /// <summary>True if the names come from -Header, and so occupy none of the file.</summary>
    public bool IsGiven => Names.Start == Names.End;

    /// <summary>The fraction of the sample that fits the header; 1 if the sample is empty.</summary>
    public double Agreement => Sample.Count == 0 ? 1 : (double)Sample.FindAll(Fits).Count / Sample.Count;

    /// <summary>True if at least half of the sample fits the header.</summary>
    public bool IsBorneOut => Agreement >= 0.5;

    /// <summary>Returns a copy whose rows, from <paramref name="dataStart"/> on, go through a rewriter.</summary>
    public Header Rewritten(FileHead head, Func<LineRewriter> newRewriter, int dataStart) =>
        this with
        {
            NewRewriter = newRewriter,
            Sample = [.. Sample.Where(row => row.Start < dataStart), .. head.Sample(Dialect, dataStart, newRewriter())],
        };

    /// <summary>How many key columns must hold numbers. Beyond two, they may hold signs or compass letters.</summary>
    public int NumberKeys => Math.Min(2, Keys.Length);

    /// <summary>True if enough key fields of a row look like numbers. The shift is added to each key's index.</summary>
    public bool HasNumbers(Record row, int shift = 0)
    {
        var within = Keys.Select(key => key + shift).Where(field => field < row.Fields.Length);
        return within.Count(field => Words.StartsLikeNumber(row.Fields[field].AsSpan())) >= NumberKeys;
    }

    /// <summary>True if a row has as many fields as the header, ignoring blank fields at the end of either.</summary>
    public bool Fits(Record row) => row.IsBlankFrom(Names.Fields.Length) && Names.IsBlankFrom(row.Fields.Length);
}
