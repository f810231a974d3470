using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Supplies a header when none is found in the file: the names from -Header, or the likeliest line, whose names an
/// error can list.
/// </summary>
internal sealed class HeaderFallback(FileHead head, HeaderCandidates candidates)
{
    /// <summary>
    /// Pairs the user's names with the dialect whose rows are most regular. A dialect scores double if its rows fit the
    /// names.
    /// </summary>
    public Header Given(string[] given, List<Dialect> dialects, int start)
    {
        var names = new Record(given, start, start);
        int[] keys = candidates.KeysIn(names);
        return dialects
            .Select(dialect => new Header(dialect, names, keys, head.Sample(dialect, start)))
            .OrderByDescending(header => Regularity(header.Sample) * (header.IsBorneOut ? 2 : 1))
            .First();
    }

    /// <summary>
    /// Returns the likeliest header when the search has found none, so that the caller's error can list its names.
    /// Throws if that line looks like data.
    /// </summary>
    public Header Guess(List<Dialect> dialects, int start)
    {
        var (dialect, rows) = dialects
            .Select(dialect => (Dialect: dialect, Rows: head.Sample(dialect, start)))
            .OrderByDescending(guess => Regularity(guess.Rows))
            .First();
        if (rows.Count == 0)
        {
            throw NoRecords(start);
        }

        int usual = Record.UsualFieldCount(rows);
        var names = rows.First(row => row.Fields.Length == usual);
        names = NamesInComment(dialect, row: names) ?? names;
        head.RequireFewColumns(names);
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

        return new Header(dialect, names, candidates.KeysIn(names), Sample: []);
    }

    /// <summary>
    /// Returns the comment just above a data row if it has as many fields; otherwise null. Space-delimited text is
    /// excluded, since a sentence may have that many words by chance.
    /// </summary>
    private Record? NamesInComment(Dialect dialect, Record row)
    {
        bool isData = Array.Exists(row.Fields, field => Words.StartsLikeNumber(field.AsSpan()));
        if (dialect.IsSpaced || !isData || head.CommentBefore(row.Start) is not { } comment)
        {
            return null;
        }

        var names = head.Records(dialect, candidates.StartOfNames(comment, dialect)).FirstOrDefault();
        return names?.Fields.Length == row.Fields.Length && names.End <= row.Start ? names : null;
    }

    /// <summary>True if two or more fields parse as coordinates, so that the record is data.</summary>
    private static bool CouldHoldPosition(Record record)
    {
        var parser = new FieldParser(Axis.Longitude);
        int coordinates = record.Fields.Count(field => parser.Parse(field.AsSpan()).Error == ParseError.None);
        return coordinates >= 2;
    }

    private GridException NoRecords(int start)
    {
        var lines = head.Lines().Where(line => line.Start >= start && !head.IsComment(line.Start));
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
    private static double Regularity(List<Record> rows)
    {
        int usual = Record.UsualFieldCount(rows);
        if (usual <= 1)
        {
            return 0;
        }

        return (double)Record.CountWithFields(rows, usual) / rows.Count;
    }
}
