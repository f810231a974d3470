namespace EqualAreaGrid.Sources;

/// <summary>Tests whether a single line could be the header.</summary>
/// <param name="head">The start of the file.</param>
/// <param name="keyFinder">Recognises the key columns among a line's names.</param>
internal sealed class HeaderMatcher(FileHead head, IKeyFinder keyFinder)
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
    public TextHeader? FindBestMatch(TextLine line, List<CsvDialect> dialects)
    {
        // A single name may head a column of points such as "42.5 -71.1", whose spaces are not delimiters.
        bool isOneName = !Delimiters.Any(line.Text.Contains);
        TextHeader? best = null;
        foreach (var dialect in dialects)
        {
            if (!dialect.IsSpaceDelimited && !isOneName && !line.Text.Contains(dialect.Delimiter))
            {
                continue;
            }

            var candidate = Match(line, dialect);
            if (candidate is not null && (best is null || candidate.FitFraction > best.FitFraction))
            {
                best = candidate;
            }
        }

        return best;
    }

    /// <summary>
    /// The offset of a line's first name. A comment's # is skipped, unless it is a column's whole name, as in
    /// "#,lat,lon", or a delimiter precedes it.
    /// </summary>
    public int StartOfNames(TextLine line, CsvDialect dialect)
    {
        if (!head.IsComment(line.Start))
        {
            return line.Start;
        }

        // In space-delimited text, "# lat lon" is ambiguous, so the # is never taken as a name.
        int afterPrefix = line.Start + CommentPrefix.LengthOf(line.Text);
        bool hasDelimiterBeside = line.Text[0] == dialect.Delimiter || head.Text[afterPrefix] == dialect.Delimiter;
        return hasDelimiterBeside && !dialect.IsSpaceDelimited ? line.Start : afterPrefix;
    }

    public int[] FindKeys(TextRecord names) => keyFinder.FindKeys(Column.FromNames(names.Fields));

    private TextHeader? Match(TextLine line, CsvDialect dialect)
    {
        int start = StartOfNames(line, dialect);
        var names = head.ReadRecords(dialect, start).FirstOrDefault();
        if (names is null || names.Start != start)
        {
            return null;
        }

        bool mayBeProse = dialect.IsSpaceDelimited && !CommentPrefix.HasFieldsLabel(line.Text);
        if (mayBeProse && Array.Exists(names.Fields, FieldHeuristics.IsProse))
        {
            return null;
        }

        head.CheckColumnLimit(names);
        int[] keys = FindKeys(names);
        if (keys.Length == 0)
        {
            return null;
        }

        return new TextHeader(dialect, names, keys, head.ReadSample(dialect, names.End));
    }
}
