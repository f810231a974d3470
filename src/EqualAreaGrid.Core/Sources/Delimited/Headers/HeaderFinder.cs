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
    private const int MaxCommentsTried = 20;

    private readonly HeaderMatcher _matcher = new(head, keyFinder);

    public TextHeader Find()
    {
        var firstLine = FirstLine();
        char? declared = ParseSepLine(firstLine);
        return Find(declared is null ? 0 : firstLine.End, declared);
    }

    /// <summary>Finds the header from an offset on, given the delimiter that the file declares, if any.</summary>
    public TextHeader Find(int start, char? declared)
    {
        RequireNonCommentLine(start);
        var dialects = DialectsToTry(options.Delimiter ?? declared);
        var fallback = new HeaderFallback(head, _matcher);
        if (options.Header is { } names)
        {
            return fallback.FromUserNames(names.ToArray(), dialects, start);
        }

        return SearchStrictly(dialects, start) ?? Search(dialects, start) ?? fallback.Guess(dialects, start);
    }

    private TextLine FirstLine()
    {
        if (head.ReadLines().FirstOrDefault() is { } line)
        {
            return line;
        }

        if (head.IsWholeFile)
        {
            throw new GridException(ErrorId.EmptyFile, $"{head.Path} is empty.");
        }

        throw new GridException(
            ErrorId.LimitExceeded,
            $"{head.Path} has no line break in its first {FileHead.MaxLength:N0} characters, so it is no table."
        );
    }

    private void RequireNonCommentLine(int start)
    {
        if (!head.IsWholeFile && head.ReadLines(start).All(line => head.IsComment(line.Start)))
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{head.Path} has only comments in its first {FileHead.MaxLength:N0} characters, where its header must be."
            );
        }
    }

    /// <summary>Returns the delimiter of Excel's sep= line; null for any other line.</summary>
    private static char? ParseSepLine(TextLine line)
    {
        const string Prefix = "sep=";
        string unquoted = line.Text.Trim('"');
        if (unquoted.Length <= Prefix.Length || !unquoted.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // The line may be padded with more of the delimiter, as if it were a row.
        char delimiter = unquoted[Prefix.Length];
        bool hasNothingElse = unquoted[Prefix.Length..].Trim(delimiter).Length == 0;
        return hasNothingElse && CsvDialect.IsValidDelimiter(delimiter) ? delimiter : null;
    }

    private static List<CsvDialect> DialectsToTry(char? knownDelimiter)
    {
        List<CsvDialect> dialects = [];
        foreach (char delimiter in knownDelimiter?.ToString() ?? HeaderMatcher.Delimiters)
        {
            dialects.Add(new CsvDialect(delimiter));
        }

        return dialects;
    }

    private TextHeader? SearchStrictly(List<CsvDialect> dialects, int from) =>
        keyFinder.Stricter is { } stricter ? new HeaderFinder(head, options, stricter).Search(dialects, from) : null;

    /// <summary>Tries each line in turn as the header. Returns null if none names the key columns.</summary>
    private TextHeader? Search(List<CsvDialect> dialects, int from)
    {
        // Second best is the last header in a comment; third best, the first that most rows do not fit.
        List<TextLine> comments = [];
        TextHeader? ragged = null;
        int titles = 0;
        foreach (var line in head.ReadLines(from))
        {
            if (head.IsComment(line.Start))
            {
                comments.Add(line);
                continue;
            }

            var candidate = _matcher.FindBestMatch(line, dialects);
            if (candidate is not null && (candidate.FitsSample || FitsFirstRow(candidate)))
            {
                return candidate;
            }

            // A block of comments ends here. A header among them is used, unless this line also names the key columns.
            if (FindLastCommentedHeader(comments, dialects) is { } commented)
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

        return FindLastCommentedHeader(comments, dialects) ?? ragged;
    }

    /// <summary>True if the first row fits and has numeric keys. Later rows may be another table's.</summary>
    private static bool FitsFirstRow(TextHeader header) =>
        header.Fits(header.Sample[0]) && header.HasNumericKeys(header.Sample[0]);

    /// <summary>The last comment that names the key columns and fits the rows. #Fields need not fit.</summary>
    private TextHeader? FindLastCommentedHeader(List<TextLine> comments, List<CsvDialect> dialects)
    {
        int tried = 0;
        for (int i = comments.Count - 1; i >= 0 && tried < MaxCommentsTried; i--)
        {
            if (_matcher.FindBestMatch(comments[i], dialects) is not { } candidate)
            {
                continue;
            }

            if (CommentPrefix.HasFieldsLabel(comments[i].Text))
            {
                return candidate with { Format = TextFormat.Log };
            }

            if (candidate.FitsSample || FitsFirstRow(candidate) || IsAligned(candidate))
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
    private bool IsAligned(TextHeader header) =>
        header.Dialect.IsSpaceDelimited
        && ColumnAlignment.Detect(head, header, Subheader.Read(head, header).End) is { Ranges: not null };

    /// <summary>
    /// Throws if a header comes after more than <see cref="MaxTitleLines"/> titles. Only neighbouring lines that differ
    /// in <see cref="ShapeOf"/> are tried.
    /// </summary>
    private void RequireNoLateHeader(TextLine lastTitle, List<CsvDialect> dialects)
    {
        var above = lastTitle;
        int changes = 0;
        foreach (var line in head.ReadLines(lastTitle.Start).TakeWhile(_ => changes <= MaxTitleLines))
        {
            if (ShapeOf(line) != ShapeOf(above))
            {
                changes++;
                RequireNoHeader(above);
                RequireNoHeader(line);
            }

            above = line;
        }

        void RequireNoHeader(TextLine line)
        {
            if (_matcher.FindBestMatch(line, dialects) is { FitsSample: true, Sample.Count: > 0 })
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
    private static string ShapeOf(TextLine line)
    {
        string delimiters = string.Concat(HeaderMatcher.Delimiters.Where(line.Text.Contains));
        return line.Text.Any(char.IsDigit) ? delimiters + "0" : delimiters;
    }
}
