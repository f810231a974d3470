namespace EqualAreaGrid.Sources;

/// <summary>A line taken as the header, and the first records under it.</summary>
/// <param name="Dialect">How the lines are split.</param>
/// <param name="Names">The header itself.</param>
/// <param name="Keys">The columns that the caller cannot do without; none if these names do not show them.</param>
/// <param name="Sample">The first records under it, less the comments.</param>
internal sealed record Header(Dialect Dialect, Record Names, int[] Keys, List<Record> Sample)
{
    /// <summary>Whether the names are the user's, and so take up none of the file.</summary>
    public bool IsGiven => Names.Start == Names.End;

    /// <summary>The share of the sample that fits the header.</summary>
    public double Agreement => Sample.Count == 0 ? 1 : (double)Sample.FindAll(Fits).Count / Sample.Count;

    /// <summary>Whether at least half of the sample fits the header.</summary>
    public bool IsBorneOut => Agreement >= 0.5;

    /// <summary>Whether a row has the header's fields, trailing separators aside.</summary>
    public bool Fits(Record row) => row.IsBlankFrom(Names.Fields.Length) && Names.IsBlankFrom(row.Fields.Length);
}
