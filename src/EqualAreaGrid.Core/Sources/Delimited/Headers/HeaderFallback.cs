using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Supplies a header when none is found in the file: the names from -Header, or the likeliest line, whose names an
/// error can list.
/// </summary>
internal sealed class HeaderFallback(FileHead head, HeaderMatcher matcher)
{
    /// <summary>
    /// Pairs the user's names with the dialect whose rows are most regular. A dialect scores double if its rows fit the
    /// names.
    /// </summary>
    public TextHeader FromUserNames(string[] userNames, List<CsvDialect> dialects, int start)
    {
        var names = new TextRecord(userNames, start, start);
        int[] keys = matcher.FindKeys(names);
        return dialects
            .Select(dialect => new TextHeader(dialect, names, keys, head.ReadSample(dialect, start)))
            .OrderByDescending(header => Regularity(header.Sample) * (header.FitsSample ? 2 : 1))
            .First();
    }

    /// <summary>
    /// Returns the likeliest header when the search has found none. It has the key columns if the search took it for a
    /// sentence, as it does "lat lon in out"; otherwise the caller's error can list its names. Throws if that line
    /// looks like data.
    /// </summary>
    public TextHeader Guess(List<CsvDialect> dialects, int start)
    {
        var (dialect, rows) = dialects
            .Select(dialect => (Dialect: dialect, Rows: head.ReadSample(dialect, start)))
            .OrderByDescending(guess => Regularity(guess.Rows))
            .First();
        if (rows.Count == 0)
        {
            throw NoRecordsError(start);
        }

        int usual = TextRecord.UsualFieldCount(rows);
        var names = rows.First(row => row.Fields.Length == usual);
        names = FindNamesInComment(dialect, row: names) ?? names;
        head.CheckColumnLimit(names);
        if (CouldHoldPosition(names))
        {
            string advice = Invariant(
                $"Name its {usual} columns with -Header; its first row is {Text.List(names.Fields)}."
            );
            throw new GridException(
                ErrorId.HeaderNotFound,
                $"{head.Path} has no header line that names a position. {advice}"
            );
        }

        int[] keys = matcher.FindKeys(names);
        return new TextHeader(dialect, names, keys, keys.Length > 0 ? head.ReadSample(dialect, names.End) : []);
    }

    /// <summary>
    /// Returns the comment just above a data row if it has as many fields; otherwise null. Space-delimited text is
    /// excluded, since a sentence may have that many words by chance.
    /// </summary>
    private TextRecord? FindNamesInComment(CsvDialect dialect, TextRecord row)
    {
        bool isData = Array.Exists(row.Fields, field => FieldHeuristics.StartsLikeNumber(field.AsSpan()));
        if (dialect.IsSpaceDelimited || !isData || head.CommentBefore(row.Start) is not { } comment)
        {
            return null;
        }

        var names = head.ReadRecords(dialect, matcher.StartOfNames(comment, dialect)).FirstOrDefault();
        return names?.Fields.Length == row.Fields.Length && names.End <= row.Start ? names : null;
    }

    /// <summary>True if two or more fields parse as coordinates, so that the record is data.</summary>
    private static bool CouldHoldPosition(TextRecord record)
    {
        var parser = new FieldParser(Axis.Longitude);
        int coordinates = record.Fields.Count(field => parser.Parse(field.AsSpan()).Error == ParseError.None);
        return coordinates >= 2;
    }

    private GridException NoRecordsError(int start)
    {
        var lines = head.ReadLines().Where(line => line.Start >= start && !head.IsComment(line.Start));
        if (lines.Any(line => line.Text.Contains('"')))
        {
            return new GridException(
                ErrorId.UnclosedQuote,
                $"{head.Path} has a quote at its top that is never closed."
            );
        }

        return new GridException(ErrorId.EmptyFile, $"{head.Path} has no header and no rows.");
    }

    /// <summary>The fraction of rows with the usual field count; 0 if that count is at most 1.</summary>
    private static double Regularity(List<TextRecord> rows)
    {
        int usual = TextRecord.UsualFieldCount(rows);
        if (usual <= 1)
        {
            return 0;
        }

        return (double)TextRecord.CountWithFields(rows, usual) / rows.Count;
    }
}
