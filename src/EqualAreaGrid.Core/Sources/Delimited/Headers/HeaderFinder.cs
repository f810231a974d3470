namespace EqualAreaGrid.Sources;

/// <summary>
/// Finds the header and the delimiter together: the first line that names the key columns, split so that the rows under
/// it have as many fields. Every line above it is a title or a comment.
/// </summary>
/// <param name="head">The start of the file.</param>
/// <param name="options">The user's options, of which -Delimiter and -Header matter here.</param>
/// <param name="keyFinder">Recognises the key columns among a line's names.</param>
internal sealed class HeaderFinder(FileHead head, TableOptions options, IKeyFinder keyFinder)
{
    public const int MaxTitleLines = 500;

    /// <summary>How many comments that name the key columns are tried as the header, from the last one up.</summary>
    private const int MostCommentsTried = 20;

    private readonly HeaderCandidates _candidates = new(head, keyFinder);

    public Header Find()
    {
        var firstLine = FirstLine();
        char? declared = DelimiterDeclaredBy(firstLine);
        return Find(declared is null ? 0 : firstLine.End, declared);
    }

    /// <summary>Finds the header from an offset on, given the delimiter that the file declares, if any.</summary>
    public Header Find(int start, char? declared)
    {
        RequireRoomForRows(start);
        var dialects = DialectsToTry(options.Delimiter ?? declared);
        var fallback = new HeaderFallback(head, _candidates);
        if (options.Header is { } names)
        {
            return fallback.Given(names.ToArray(), dialects, start);
        }

        return SearchForSureNames(dialects, start) ?? Search(dialects, start) ?? fallback.Guess(dialects, start);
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

    /// <summary>Returns the delimiter of Excel's sep= line; null for any other line.</summary>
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
        foreach (char delimiter in known?.ToString() ?? HeaderCandidates.Delimiters)
        {
            dialects.Add(new Dialect(delimiter));
        }

        return dialects;
    }

    private Header? SearchForSureNames(List<Dialect> dialects, int from) =>
        keyFinder.Stricter is { } stricter ? new HeaderFinder(head, options, stricter).Search(dialects, from) : null;

    /// <summary>Tries each line in turn as the header. Returns null if none names the key columns.</summary>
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

            var candidate = _candidates.BestFor(line, dialects);
            if (candidate is not null && (candidate.IsBorneOut || StartsTable(candidate)))
            {
                return candidate;
            }

            // A block of comments ends here. A header among them is used, unless this line also names the key columns.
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

    /// <summary>True if the first row fits and has numeric keys. Later rows may be another table's.</summary>
    private static bool StartsTable(Header header) =>
        header.Fits(header.Sample[0]) && header.HasNumbers(header.Sample[0]);

    /// <summary>The last comment that names the key columns and fits the rows. #Fields need not fit.</summary>
    private Header? LastHeaderAmong(List<Line> comments, List<Dialect> dialects)
    {
        int tried = 0;
        for (int i = comments.Count - 1; i >= 0 && tried < MostCommentsTried; i--)
        {
            if (_candidates.BestFor(comments[i], dialects) is not { } candidate)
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
    /// True if the rows line up in as many columns as there are names, however many words each row has.
    /// </summary>
    private bool IsAligned(Header header) =>
        header.Dialect.IsSpaced && Alignment.Of(head, header, UnderHeader.Of(head, header).End) is { Places: not null };

    /// <summary>
    /// Throws if a header comes after more than <see cref="MaxTitleLines"/> titles. Only neighbouring lines that differ
    /// in <see cref="ShapeOf"/> are tried.
    /// </summary>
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
            if (_candidates.BestFor(line, dialects) is { IsBorneOut: true, Sample.Count: > 0 })
            {
                int number = head.LineNumberAt(line.Start);
                throw new GridException(
                    ErrorId.LimitExceeded,
                    $"{head.Path} has its header on line {number}; the most lines of titles is {MaxTitleLines}."
                );
            }
        }
    }

    /// <summary>A key for comparing lines: the delimiters that a line contains, and "0" if it has a digit.</summary>
    private static string ShapeOf(Line line)
    {
        string delimiters = string.Concat(HeaderCandidates.Delimiters.Where(line.Text.Contains));
        return line.Text.Any(char.IsDigit) ? delimiters + "0" : delimiters;
    }
}
