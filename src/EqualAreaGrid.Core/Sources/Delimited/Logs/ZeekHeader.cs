using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the directives above the rows of a Zeek log, from #separator to #types.</summary>
internal static class ZeekHeader
{
    private const string SeparatorDirective = "#separator ";

    /// <summary>
    /// Returns the first header that has the key columns, or else the first of all. Returns null if the file is not a
    /// Zeek log, or if the user's options overrule its header.
    /// </summary>
    public static TextHeader? Read(FileHead head, SourceRequest request)
    {
        if (request.Options.Header is not null || FindSeparator(head) is not { } separator)
        {
            return null;
        }

        if (request.Options.Delimiter is { } chosen && chosen != separator)
        {
            return null;
        }

        TextHeader? first = null;
        foreach (var comments in ReadCommentBlocks(head))
        {
            var header = Parse(comments, separator, head, request);
            if (header is { Keys.Length: > 0 })
            {
                return header;
            }

            first ??= header;
        }

        return first;
    }

    /// <summary>Null unless the first comments state a separator of one character.</summary>
    private static char? FindSeparator(FileHead head)
    {
        foreach (var line in head.ReadLines())
        {
            if (!head.IsComment(line.Start))
            {
                break;
            }

            if (line.Text.StartsWith(SeparatorDirective, StringComparison.Ordinal))
            {
                return ZeekRewriter.Unescape(line.Text[SeparatorDirective.Length..]) is [var only] ? only : null;
            }
        }

        return null;
    }

    /// <summary>Reads each run of comments. Logs that were joined have several.</summary>
    private static IEnumerable<List<TextLine>> ReadCommentBlocks(FileHead head)
    {
        List<TextLine> comments = [];
        foreach (var line in head.ReadLines())
        {
            if (head.IsComment(line.Start))
            {
                comments.Add(line);
            }
            else if (comments.Count > 0)
            {
                yield return comments;
                comments = [];
            }
        }

        yield return comments;
    }

    /// <summary>Returns null if the comments have no #fields. Of a repeated directive, the last counts.</summary>
    private static TextHeader? Parse(List<TextLine> comments, char separator, FileHead head, SourceRequest request)
    {
        if (Find("#fields") is not { } fields)
        {
            return null;
        }

        var names = new TextRecord(ValuesOf(fields), fields.Start, fields.End + 1);
        head.CheckColumnLimit(names);
        string[] types = ValuesOf(Find("#types"));
        string[] blanks = [.. ValuesOf(Find("#unset_field")), .. ValuesOf(Find("#empty_field"))];
        var dialect = new CsvDialect(ZeekRewriter.Delimiter) { IgnoresQuotes = true };
        var header = new TextHeader(dialect, names, request.FindKeys(Column.FromNames(names.Fields)), Sample: [])
        {
            Format = TextFormat.Zeek,
            AddFacts = (column, index) =>
                types.ElementAtOrDefault(index) == "time" ? column with { Epoch = TimeEpoch.UnixSeconds } : column,
        };
        return header.WithRewriter(head, () => new ZeekRewriter(separator, blanks), names.End);

        TextLine? Find(string directive) =>
            comments.FindLast(line => line.Text.StartsWith(directive + separator, StringComparison.Ordinal));

        string[] ValuesOf(TextLine? line) => line is null ? [] : [.. line.Text.Split(separator).Skip(1)];
    }
}
