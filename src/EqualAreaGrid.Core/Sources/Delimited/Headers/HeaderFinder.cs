using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Finds the header and the delimiter together: the first line that names the columns wanted, split so that the rows
/// under it have as many fields. Whatever stands above it is a title or a comment.
/// </summary>
/// <param name="head">The file's first text.</param>
/// <param name="options">What the user said about it.</param>
/// <param name="keysIn">The columns wanted, if they are among these; otherwise none.</param>
/// <param name="surelyHasKeys">Tells names that leave no doubt. A line of those wins over an earlier one.</param>
internal sealed class HeaderFinder(
    FileHead head,
    TableOptions options,
    Func<Column[], int[]> keysIn,
    Func<Column[], bool>? surelyHasKeys = null
)
{
    public const int SampleSize = 100;
    public const int MaxTitleLines = 500;

    /// <summary>How many comments that name the columns wanted are tried as the header, from the last one up.</summary>
    private const int MostCommentsTried = 20;

    /// <summary>On a tie the rarer character wins: a comma may be a decimal mark, and a space is in any text.</summary>
    private const string Delimiters = "\t;|, ";

    public Header Find()
    {
        var firstLine = FirstLine();
        char? declared = DelimiterDeclaredBy(firstLine);
        return Find(declared is null ? 0 : firstLine.End, declared);
    }

    /// <summary>Finds the header from an index on, in a file that may have declared its delimiter.</summary>
    public Header Find(int start, char? declared)
    {
        RequireRoomForRows(start);
        var dialects = DialectsToTry(options.Delimiter ?? declared);
        if (options.Header is { } names)
        {
            return Given(names.ToArray(), dialects, start);
        }

        return SearchForSureNames(dialects, start) ?? Search(dialects, start) ?? Guess(dialects, start);
    }

    private Line FirstLine()
    {
        if (head.Lines().FirstOrDefault() is { } line)
        {
            return line;
        }

        if (head.IsWhole)
        {
            throw new GridException(ErrorId.EmptyFile, $"{head.Path} is empty.");
        }

        throw new GridException(
            ErrorId.LimitExceeded,
            $"{head.Path} has no line break in its first {FileHead.Size:N0} characters, so it is no table."
        );
    }

    private void RequireRoomForRows(int start)
    {
        if (!head.IsWhole && head.Lines(start).All(line => head.IsComment(line.Start)))
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{head.Path} has only comments in its first {FileHead.Size:N0} characters, where its header must be."
            );
        }
    }

    /// <summary>The delimiter of Excel's sep= line; null for any other line.</summary>
    private static char? DelimiterDeclaredBy(Line line)
    {
        const string Prefix = "sep=";
        string bare = line.Text.Trim('"');
        if (bare.Length <= Prefix.Length || !bare.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // The line may be padded with more of the delimiter, as if it were a row.
        char delimiter = bare[Prefix.Length];
        bool hasNothingElse = bare[Prefix.Length..].Trim(delimiter).Length == 0;
        return hasNothingElse && Dialect.Allows(delimiter) ? delimiter : null;
    }

    private static List<Dialect> DialectsToTry(char? known)
    {
        List<Dialect> dialects = [];
        foreach (char delimiter in known?.ToString() ?? Delimiters)
        {
            dialects.Add(new Dialect(delimiter));
        }

        return dialects;
    }

    private Header? SearchForSureNames(List<Dialect> dialects, int from)
    {
        if (surelyHasKeys is null)
        {
            return null;
        }

        var strict = new HeaderFinder(head, options, columns => surelyHasKeys(columns) ? keysIn(columns) : []);
        return strict.Search(dialects, from);
    }

    /// <summary>Goes down the lines until one is the header. Gives null if none names the columns wanted.</summary>
    private Header? Search(List<Dialect> dialects, int from)
    {
        // Second best is the last header in a comment; third best, the first that most rows do not fit.
        List<Line> comments = [];
        Header? ragged = null;
        int titles = 0;
        foreach (var line in head.Lines(from))
        {
            if (head.IsComment(line.Start))
            {
                comments.Add(line);
                continue;
            }

            var candidate = BestCandidate(line, dialects);
            if (candidate is not null && (candidate.IsBorneOut || StartsTable(candidate)))
            {
                return candidate;
            }

            // The comments end here, so a header among them is taken unless this line is one too.
            if (LastHeaderAmong(comments, dialects) is { } commented)
            {
                return candidate ?? commented;
            }

            comments.Clear();
            ragged ??= candidate;
            titles++;
            if (titles > MaxTitleLines)
            {
                if (ragged is null)
                {
                    RequireNoLateHeader(line, dialects);
                }

                return candidate ?? ragged;
            }
        }

        return LastHeaderAmong(comments, dialects) ?? ragged;
    }

    /// <summary>Whether a header's first row bears it out, though most of its sample may be a later table's.</summary>
    private static bool StartsTable(Header header) =>
        header.Fits(header.Sample[0]) && header.HasNumbers(header.Sample[0]);

    /// <summary>The last comment that the rows bear out. A #Fields line needs no such proof.</summary>
    private Header? LastHeaderAmong(List<Line> comments, List<Dialect> dialects)
    {
        int tried = 0;
        for (int i = comments.Count - 1; i >= 0 && tried < MostCommentsTried; i--)
        {
            if (BestCandidate(comments[i], dialects) is not { } candidate)
            {
                continue;
            }

            if (Comments.NamesFields(comments[i].Text))
            {
                return candidate with { Format = TextFormat.Log };
            }

            if (candidate.IsBorneOut || StartsTable(candidate) || IsAligned(candidate))
            {
                return candidate;
            }

            tried++;
        }

        return null;
    }

    /// <summary>
    /// Whether the rows stand in just as many columns as there are names, whatever their number of words.
    /// </summary>
    private bool IsAligned(Header header) =>
        header.Dialect.IsSpaced && Alignment.Of(head, header, UnderHeader.Of(head, header).End) is { Places: not null };

    /// <summary>Says so if a header follows too many titles. Only lines on either side of a change are tried.</summary>
    private void RequireNoLateHeader(Line lastTitle, List<Dialect> dialects)
    {
        var above = lastTitle;
        int changes = 0;
        foreach (var line in head.Lines(lastTitle.Start).TakeWhile(_ => changes <= MaxTitleLines))
        {
            if (ShapeOf(line) != ShapeOf(above))
            {
                changes++;
                RequireNoHeader(above);
                RequireNoHeader(line);
            }

            above = line;
        }

        void RequireNoHeader(Line line)
        {
            if (BestCandidate(line, dialects) is { IsBorneOut: true, Sample.Count: > 0 })
            {
                int number = head.LineNumberAt(line.Start);
                throw new GridException(
                    ErrorId.LimitExceeded,
                    $"{head.Path} has its header on line {number}; the most lines of titles is {MaxTitleLines}."
                );
            }
        }
    }

    /// <summary>Which delimiters a line has, and whether it has digits.</summary>
    private static string ShapeOf(Line line)
    {
        string delimiters = string.Concat(Delimiters.Where(line.Text.Contains));
        return line.Text.Any(char.IsDigit) ? delimiters + "0" : delimiters;
    }

    /// <summary>A line as a header, in the dialect that most rows agree with; null if it is one in none.</summary>
    private Header? BestCandidate(Line line, List<Dialect> dialects)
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

    /// <summary>The # of a comment goes, unless it is a column's whole name.</summary>
    private int StartOfNames(Line line, Dialect dialect)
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

    /// <summary>
    /// The user's names, over the dialect whose rows are most regular. Fitting the names counts double.
    /// </summary>
    private Header Given(string[] given, List<Dialect> dialects, int start)
    {
        var names = new Record(given, start, start);
        int[] keys = KeysIn(names);
        return dialects
            .Select(dialect => new Header(dialect, names, keys, head.Sample(dialect, start)))
            .OrderByDescending(header => Regularity(header.Sample) * (header.IsBorneOut ? 2 : 1))
            .First();
    }

    /// <summary>
    /// No line names the columns wanted. The caller's error will list the likeliest names, unless they are numbers.
    /// </summary>
    private Header Guess(List<Dialect> dialects, int start)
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

        return new Header(dialect, names, KeysIn(names), Sample: []);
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

        var names = head.Records(dialect, StartOfNames(comment, dialect)).FirstOrDefault();
        return names?.Fields.Length == row.Fields.Length && names.End <= row.Start ? names : null;
    }

    /// <summary>Whether two fields read as coordinates, which makes a record data and no header.</summary>
    private static bool CouldHoldPosition(Record record)
    {
        var notation = new Notation(Axis.Longitude);
        int coordinates = record.Fields.Count(field => notation.Read(field.AsSpan()).Flaw == Flaw.None);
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

    private int[] KeysIn(Record names) => keysIn(Column.Named(names.Fields));
}
