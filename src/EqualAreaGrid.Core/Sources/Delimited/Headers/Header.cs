namespace EqualAreaGrid.Sources;

/// <summary>A line taken as the header, and the first records under it.</summary>
/// <param name="Dialect">How the lines are split.</param>
/// <param name="Names">The header itself.</param>
/// <param name="Keys">The columns that the caller cannot do without; none if these names do not show them.</param>
/// <param name="Sample">The first records under it, less the comments.</param>
internal sealed record Header(Dialect Dialect, Record Names, int[] Keys, List<Record> Sample)
{
    /// <summary>The names as their line has them, before any were joined or added.</summary>
    public string[] AsFound { get; } = Names.Fields;

    public TextFormat Format { get; init; }

    /// <summary>The units that come with the names; none if they come without.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>Makes what turns the rows into delimited text; null if they are that already.</summary>
    public Func<LineRewriter>? NewRewriter { get; private init; }

    /// <summary>Whether the names are the user's, and so take up none of the file.</summary>
    public bool IsGiven => Names.Start == Names.End;

    /// <summary>The share of the sample that fits the header.</summary>
    public double Agreement => Sample.Count == 0 ? 1 : (double)Sample.FindAll(Fits).Count / Sample.Count;

    /// <summary>Whether at least half of the sample fits the header.</summary>
    public bool IsBorneOut => Agreement >= 0.5;

    /// <summary>This header over rows that, from an index on, must be rewritten to be split.</summary>
    public Header Rewritten(FileHead head, Func<LineRewriter> newRewriter, int dataStart) =>
        this with
        {
            NewRewriter = newRewriter,
            Sample = [.. Sample.Where(row => row.Start < dataStart), .. head.Sample(Dialect, dataStart, newRewriter())],
        };

    /// <summary>How many of the keys must be numbers. Beyond two, they may be signs or compass letters.</summary>
    public int NumberKeys => Math.Min(2, Keys.Length);

    /// <summary>Whether a row has numbers under the keys, or so many fields further on.</summary>
    public bool HasNumbers(Record row, int shift = 0)
    {
        var within = Keys.Select(key => key + shift).Where(field => field < row.Fields.Length);
        return within.Count(field => Words.StartsLikeNumber(row.Fields[field].AsSpan())) >= NumberKeys;
    }

    /// <summary>Whether a row has the header's fields, trailing separators aside.</summary>
    public bool Fits(Record row) => row.IsBlankFrom(Names.Fields.Length) && Names.IsBlankFrom(row.Fields.Length);
}
