using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises JSON by its first characters, and finds where its rows are.</summary>
internal static class JsonFormat
{
    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        string headText = DocumentEncoding.DecodeHead(bytes.Head, request.Options.Encoding);
        bool hasRecordSeparators = headText.StartsWith(JsonWindow.RecordSeparator);
        if (hasRecordSeparators)
        {
            headText = headText.Replace($"{JsonWindow.RecordSeparator}", "").TrimStart();
        }

        if (!IsJson(headText) && !HasObjectOnEachLine(headText))
        {
            RejectLeadingComment(request.Path, headText);
            return null;
        }

        return RewindableStream.Open(request, bytes, rewindable =>
            Open(request, new JsonWindow(request, rewindable, bytes.Head, hasRecordSeparators), headText)
        );
    }

    /// <summary>Looks past the first bracket, since a text table may start with one too: [lat],[lon].</summary>
    private static bool IsJson(string headText)
    {
        if (headText is not ['{' or '[', ..])
        {
            return false;
        }

        string rest = headText[1..].TrimStart();
        if (headText[0] == '[')
        {
            return rest is "" or ['{' or '[' or ']', ..] || rest.StartsWith("null", StringComparison.Ordinal);
        }

        // A name in single quotes or without quotes is an attempt at JSON, so it should get JSON's errors.
        return rest is "" or ['"' or '\'' or '}', ..] || Regex.IsMatch(rest, @"^\w+\s*:");
    }

    /// <summary>Throws for JSON after a comment or Markdown fence, so it is not taken for a text table.</summary>
    private static void RejectLeadingComment(string path, string headText)
    {
        if (headText is not ['/' or '`', ..])
        {
            return;
        }

        var comment = Regex.Match(headText, @"^((//|```).*\s*|/\*[\s\S]*?\*/\s*)+");
        if (IsJson(headText[comment.Length..]))
        {
            throw new GridException(
                ErrorId.DamagedFile,
                $"{path}, line 1: JSON cannot start with a comment or a Markdown fence. Take it out."
            );
        }
    }

    private static JsonSource Open(SourceRequest request, JsonWindow window, string headText)
    {
        if (headText[0] == '[' && IsJson(headText))
        {
            window.PeekNonSpace();
            return OpenSingleTable(new JsonTable(JsonLayout.Array, window.Offset + 1));
        }

        if (HasObjectOnEachLine(headText))
        {
            return OpenSingleTable(new JsonTable(JsonLayout.Lines));
        }

        var root = new JsonRootScanner(window);
        try
        {
            root.Scan();
        }
        catch (GridException error) when (error.Id == ErrorId.DamagedFile && root.Arrays.Count > 0)
        {
            // Arrays were skipped, not parsed. If the damage began in the last, parsing it gives the exact line.
            _ = new JsonSource(request with { NeedsAllColumns = true }, window, root.Arrays[^1], root.Envelope);
            throw;
        }

        if (root.HasMoreRows)
        {
            return OpenSingleTable(new JsonTable(root.HasOwnLine ? JsonLayout.Lines : JsonLayout.Objects));
        }

        return new JsonTableChooser(request, window, root).Choose().Validate();

        JsonSource OpenSingleTable(JsonTable table)
        {
            TableChoice.RequireSingleTable(request);
            return new JsonSource(request, window, table, new JsonEnvelope()).Validate();
        }
    }

    /// <summary>
    /// True if the first or second line is a complete object and the next line starts another. That is JSON Lines,
    /// since a single document would need a comma between them.
    /// </summary>
    private static bool HasObjectOnEachLine(string headText)
    {
        string[] lines = headText.Split(['\n', '\r'], count: 4, StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < Math.Min(2, lines.Length - 1); i++)
        {
            if (lines[i].TrimEnd() is ['{', '"', .., '}'] && lines[i + 1] is ['{', '"', ..])
            {
                return true;
            }
        }

        return false;
    }
}
