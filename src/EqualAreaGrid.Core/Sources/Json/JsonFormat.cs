using System.Text.RegularExpressions;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises JSON by its first characters, and finds where its rows are.</summary>
internal static class JsonFormat
{
    public static Source? Open(SourceRequest request, ByteSource bytes)
    {
        string start = DocumentText.StartOf(bytes.Head, request.Options.Encoding);
        if (!IsJson(start) && !HasObjectOnEachLine(start))
        {
            RefuseComment(request.Path, start);
            return null;
        }

        return RewindableBytes.Open(request, bytes, rewindable =>
            Open(request, new JsonWindow(request, rewindable, bytes.Head), start)
        );
    }

    /// <summary>Looks past the first bracket, since a text table may start with one too: [lat],[lon].</summary>
    private static bool IsJson(string start)
    {
        if (start is not ['{' or '[', ..])
        {
            return false;
        }

        string rest = start[1..].TrimStart();
        if (start[0] == '[')
        {
            return rest is "" or ['{' or '[' or ']', ..] || rest.StartsWith("null", StringComparison.Ordinal);
        }

        // A name in single quotes or without quotes is an attempt at JSON, so it should get JSON's errors.
        return rest is "" or ['"' or '\'' or '}', ..] || Regex.IsMatch(rest, @"^\w+\s*:");
    }

    /// <summary>Throws for JSON after a comment or Markdown fence, so it is not taken for a text table.</summary>
    private static void RefuseComment(string path, string start)
    {
        if (start is not ['/' or '`', ..])
        {
            return;
        }

        var comment = Regex.Match(start, @"^((//|```).*\s*|/\*[\s\S]*?\*/\s*)+");
        if (IsJson(start[comment.Length..]))
        {
            throw new GridException(
                ErrorId.DamagedFile,
                $"{path}, line 1: JSON cannot start with a comment or a Markdown fence. Take it out."
            );
        }
    }

    private static JsonSource Open(SourceRequest request, JsonWindow window, string start)
    {
        if (start[0] == '[' && IsJson(start))
        {
            window.Peek();
            return Only(new JsonTable(JsonLayout.Array, window.Offset + 1));
        }

        if (HasObjectOnEachLine(start))
        {
            return Only(new JsonTable(JsonLayout.Lines));
        }

        var outline = new JsonOutline(window);
        try
        {
            outline.Read();
        }
        catch (GridException error) when (error.Id == ErrorId.DamagedFile && outline.Arrays.Count > 0)
        {
            // Arrays were skipped, not parsed. If the damage began in the last, parsing it gives the exact line.
            _ = new JsonSource(request with { NeedsAllColumns = true }, window, outline.Arrays[^1]);
            throw;
        }

        if (outline.IsFollowed)
        {
            return Only(new JsonTable(outline.IsOneLine ? JsonLayout.Lines : JsonLayout.Objects));
        }

        return Choose(request, window, outline).Checked(outline.Crs);

        JsonSource Only(JsonTable table)
        {
            TableChoice.RequireSingleTable(request);
            return new JsonSource(request, window, table).Checked(crs: null);
        }
    }

    /// <summary>
    /// True if the first or second line is a complete object and the next line starts another. That is JSON Lines,
    /// since a single document would need a comma between them.
    /// </summary>
    private static bool HasObjectOnEachLine(string start)
    {
        string[] lines = start.Split(['\n', '\r'], count: 4, StringSplitOptions.RemoveEmptyEntries);
        for (int i = 0; i < Math.Min(2, lines.Length - 1); i++)
        {
            if (lines[i].TrimEnd() is ['{', '"', .., '}'] && lines[i + 1] is ['{', '"', ..])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Chooses the table of a file that is one object: an array in it, or else the object itself as a single row.
    /// </summary>
    private static JsonSource Choose(SourceRequest request, JsonWindow window, JsonOutline outline)
    {
        var arrays = outline.Arrays;
        JsonSource? chosen = null;
        if (arrays.Count > 0)
        {
            int index = TableChoice.Choose(request, arrays.ConvertAll(array => array.Name), i => Survey(i).HasKeys);
            chosen = Survey(index);
            if (chosen.HasKeys || request.Options.Table is not null || outline.IsLarge)
            {
                return chosen;
            }
        }

        TableChoice.RequireSingleTable(request);
        var lone = new JsonSource(request, window, new JsonTable(JsonLayout.Objects));
        if (lone.HasKeys)
        {
            return lone;
        }

        if (chosen is null && outline.HasEmptyArray)
        {
            throw JsonSource.NoRows(request.Path);
        }

        return chosen ?? lone;

        JsonSource Survey(int index) => new(request, window, arrays[index]);
    }
}
