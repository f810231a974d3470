namespace EqualAreaGrid.Sources;

/// <summary>Tries one line as the header.</summary>
/// <param name="head">The file's first text.</param>
/// <param name="keyFinder">The columns wanted, if they are among these; otherwise none.</param>
internal sealed class HeaderCandidates(FileHead head, IKeyFinder keyFinder)
{
    /// <summary>On a tie the rarer character wins: a comma may be a decimal mark, and a space is in any text.</summary>
    public const string Delimiters = "\t;|, ";

    /// <summary>A line as a header, in the dialect that most rows agree with; null if it is one in none.</summary>
    public Header? BestFor(Line line, List<Dialect> dialects)
    {
        // A lone name may head a column of points, whose spaces then part nothing.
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

    /// <summary>The # of a comment goes, unless it is a column's whole name.</summary>
    public int StartOfNames(Line line, Dialect dialect)
    {
        if (!head.IsComment(line.Start))
        {
            return line.Start;
        }

        // As a run of spaces could hide a column, the # is never a name there.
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
