using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A line taken as the header, and the first records under it.</summary>
internal sealed record Header(Dialect Dialect, Record Names, List<Record> Sample)
{
    /// <summary>Whether the names are the user's, and so take up none of the file.</summary>
    public bool IsGiven => Names.Start == Names.End;

    /// <summary>The share of the sample that has the header's fields, trailing separators aside.</summary>
    public double Agreement => Sample.Count == 0 ? 1 : Sample.Average(row => Fits(row) ? 1.0 : 0);

    public bool Fits(Record row) =>
        row
            .Fields.Skip(Names.Fields.Length)
            .Concat(Names.Fields.Skip(row.Fields.Length))
            .All(string.IsNullOrWhiteSpace);
}

/// <summary>
/// Finds the header and the delimiter together: the first line that names the columns wanted, split so that the rows
/// under it have as many fields. Whatever stands above it is a title or a comment.
/// </summary>
/// <param name="head">The file's first text.</param>
/// <param name="options">What the user said about it.</param>
/// <param name="isHeader">Whether a line names the columns wanted.</param>
internal sealed class HeaderFinder(FileHead head, TableOptions options, Func<Column[], bool> isHeader)
{
    public const int SampleSize = 100;

    private const int MaxTitleLines = 500,
        MaxColumns = 16_384;

    /// <summary>On a tie the rarer character wins: a comma may be a decimal mark, and a space is in any text.</summary>
    private const string Delimiters = "\t;|, ";

    private static readonly string[] ProseWords = ["and", "the", "of", "are", "is", "in", "with", "columns:"];

    public Header Find()
    {
        var (start, declared) = Declaration();
        Dialect[] dialects =
        [
            .. ((options.Delimiter ?? declared)?.ToString() ?? Delimiters).Select(c => new Dialect(c)),
        ];
        return options.Header is { } given
            ? Given([.. given], dialects, start)
            : Search(dialects, start) ?? Guess(dialects, start);
    }

    /// <summary>Excel's sep= line.</summary>
    private (int End, char? Delimiter) Declaration()
    {
        if (head.Lines().FirstOrDefault() is not var (start, line))
        {
            throw head.IsWhole
                ? new GridException(ErrorId.EmptyFile, $"{head.Path} is empty.")
                : new GridException(
                    ErrorId.LimitExceeded,
                    $"{head.Path} has no line break in its first {FileHead.Size:N0} characters, so it is no table."
                );
        }

        string bare = line.Trim('"');
        return
            bare.Length >= 5
            && bare.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && Dialect.Allows(bare[4])
            && bare.Skip(4).All(c => c == bare[4])
            ? (start + line.Length, bare[4])
            : (0, null);
    }

    private Header? Search(Dialect[] dialects, int from)
    {
        Header? commented = null,
            ragged = null;
        int titles = 0;
        foreach (var (start, line) in head.Lines().Where(line => line.Start >= from))
        {
            bool comment = head.IsComment(start);
            var best = dialects
                .Where(dialect => dialect.IsSpaced || line.Contains(dialect.Delimiter))
                .Select(dialect => Candidate(dialect, start, comment))
                .OfType<Header>()
                .OrderByDescending(header => header.Agreement)
                .FirstOrDefault();
            if (comment)
            {
                commented = best?.Agreement >= 0.5 ? best : commented;
            }
            else if (best?.Agreement >= 0.5 || commented is not null || ++titles > MaxTitleLines)
            {
                return best ?? commented ?? ragged;
            }
            else
            {
                ragged ??= best;
            }
        }

        return commented ?? ragged;
    }

    private Header? Candidate(Dialect dialect, int start, bool comment)
    {
        // The # goes, unless it is a column's whole name. As a run of spaces could hide a column, it never is there.
        int text = comment ? Array.FindIndex(head.Text, start, c => c is not ('#' or ' ')) : start;
        start = !dialect.IsSpaced && head.Text[text] == dialect.Delimiter ? start : text;
        if (head.Records(dialect, start).FirstOrDefault() is not { } names || names.Start != start)
        {
            return null;
        }

        bool prose =
            dialect.IsSpaced
            && names.Fields.Any(word =>
                ProseWords.Contains(word, StringComparer.OrdinalIgnoreCase) || word is [.., ',']
            );
        return !prose && isHeader([.. Limited(names).Fields.Select(name => new Column(name))])
            ? new(dialect, names, SampleFrom(dialect, names.End))
            : null;
    }

    private Header Given(string[] names, Dialect[] dialects, int start) =>
        dialects
            .Select(dialect => new Header(dialect, new(names, start, start), SampleFrom(dialect, start)))
            .OrderByDescending(header => Regularity(header.Sample) * (header.Agreement >= 0.5 ? 2 : 1))
            .First();

    /// <summary>No line names the columns wanted. The caller's error will list the likeliest names, unless they are numbers.</summary>
    private Header Guess(Dialect[] dialects, int start)
    {
        var (dialect, rows) = dialects
            .Select(dialect => (dialect, Rows: SampleFrom(dialect, start)))
            .OrderByDescending(guess => Regularity(guess.Rows))
            .First();
        if (rows.Count == 0)
        {
            throw head.Lines()
                .Any(line => line.Start >= start && !head.IsComment(line.Start) && line.Text.Contains('"'))
                ? new GridException(ErrorId.UnclosedQuote, $"{head.Path} has a quote at its top that is never closed.")
                : new GridException(ErrorId.EmptyFile, $"{head.Path} has no header and no rows.");
        }

        int usual = TableLayout.UsualCount(rows);
        var names = Limited(rows.First(row => row.Fields.Length == usual));
        return names.Fields.Count(field => new Notation(Axis.Longitude).Read(field.AsSpan()).Flaw == Flaw.None) < 2
            ? new(dialect, names, [])
            : throw new GridException(
                ErrorId.HeaderNotFound,
                $"{head.Path} has no header line that names a position. Name its {usual} columns with -Header; its first row is {Text.List(names.Fields)}."
            );
    }

    /// <summary>The share of rows with the usual number of fields, if that is more than one.</summary>
    private static double Regularity(List<Record> rows) =>
        rows.Count > 0 && TableLayout.UsualCount(rows) is > 1 and int usual
            ? rows.Average(row => row.Fields.Length == usual ? 1.0 : 0)
            : 0;

    private List<Record> SampleFrom(Dialect dialect, int start) =>
        [.. head.Records(dialect, start).Where(row => !head.IsComment(row.Start)).Take(SampleSize)];

    private Record Limited(Record names) =>
        names.Fields.Length <= MaxColumns
            ? names
            : throw new GridException(
                ErrorId.LimitExceeded,
                $"{head.Path} has a line of {names.Fields.Length:N0} fields; the most is {MaxColumns:N0}."
            );
}
