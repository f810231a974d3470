namespace EqualAreaGrid.Sources;

/// <summary>Tests whether a single line could be the header.</summary>
/// <param name="head">The start of the file.</param>
/// <param name="keyFinder">Recognises the key columns among a line's names.</param>
internal sealed class HeaderCandidates(FileHead head, IKeyFinder keyFinder)
{
    /// <summary>
    /// The delimiters to try. The earlier wins a tie, so the rarer come first: a comma may be a decimal mark, and
    /// spaces occur in any text.
    /// </summary>
    public const string Delimiters = "\t;|, ";

    /// <summary>
    /// Reads a line as a header, in the dialect that fits the most rows. Returns null if no dialect finds the key
    /// columns in it.
    /// </summary>
    public Header? BestFor(Line line, List<Dialect> dialects)
    {
        // A single name may head a column of points such as "42.5 -71.1", whose spaces are not delimiters.
        bool isOneName = !Delimiters.Any(line.Text.Contains);
        Header? best = null;
        foreach (var dialect in dialects)
        {
            if (!dialect.IsSpaced && !isOneName && !line.Text.Contains(dialect.Delimiter))
            {
                continue;
            }

            var candidate = Candidate(line, dialect);
            if (candidate is not null && (best is null || candidate.Agreement > best.Agreement))
            {
                best = candidate;
            }
        }

        return best;
    }

    /// <summary>
    /// The offset of a line's first name. A comment's # is skipped, unless it is a column's whole name, as in
    /// "#,lat,lon".
    /// </summary>
    public int StartOfNames(Line line, Dialect dialect)
    {
        if (!head.IsComment(line.Start))
        {
            return line.Start;
        }

        // In space-delimited text, "# lat lon" is ambiguous, so the # is never taken as a name.
        int afterSign = line.Start + Comments.LengthOfLead(line.Text);
        bool signIsName = !dialect.IsSpaced && head.Text[afterSign] == dialect.Delimiter;
        return signIsName ? line.Start : afterSign;
    }

    public int[] KeysIn(Record names) => keyFinder.FindKeys(Column.FromNames(names.Fields));

    private Header? Candidate(Line line, Dialect dialect)
    {
        int start = StartOfNames(line, dialect);
        var names = head.Records(dialect, start).FirstOrDefault();
        if (names is null || names.Start != start)
        {
            return null;
        }

        if (dialect.IsSpaced && Array.Exists(names.Fields, Words.IsProse))
        {
            return null;
        }

        head.RequireFewColumns(names);
        int[] keys = KeysIn(names);
        if (keys.Length == 0)
        {
            return null;
        }

        return new Header(dialect, names, keys, head.Sample(dialect, names.End));
    }
}
