using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The header of a file in which no line is one: the user's names, or the likeliest line for an error to list.
/// </summary>
internal sealed class HeaderFallback(FileHead head, HeaderCandidates candidates)
{
    /// <summary>
    /// The user's names, over the dialect whose rows are most regular. Fitting the names counts double.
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
    /// No line names the columns wanted. The caller's error will list the likeliest names, unless they are numbers.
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
    /// A comment with as many fields as the row of data under it. Between spaces, that may be chance.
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

    /// <summary>Whether two fields read as coordinates, which makes a record data and no header.</summary>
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

    /// <summary>The share of rows with the usual number of fields, if that is more than one.</summary>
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
