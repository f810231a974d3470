namespace EqualAreaGrid.Sources;

/// <summary>The start of a comment that lists names or units: the #, and any label such as "Fields:".</summary>
internal static class CommentPrefix
{
    private static readonly string[] FieldLabels = ["fields:", "fields\t"];
    private static readonly string[] Labels = [.. FieldLabels, "units:", "unit:"];

    /// <summary>True if a comment is the #Fields line of a log.</summary>
    public static bool HasFieldsLabel(string comment) =>
        comment.StartsWith('#') && FindLabel(comment.TrimStart('#', ' '), FieldLabels) is not null;

    /// <summary>The number of characters before the first name: 9 in "#Fields: lat lon".</summary>
    public static int LengthOf(string comment)
    {
        string text = comment.TrimStart(' ', '\t').TrimStart('#', ' ');
        return comment.Length - text[(FindLabel(text, Labels)?.Length ?? 0)..].TrimStart(' ').Length;
    }

    /// <summary>Returns the fields of a comment without the prefix.</summary>
    public static string[] Remove(string[] fields, CsvDialect dialect)
    {
        string line = string.Join(dialect.Delimiter.ToString(), fields);
        return line[LengthOf(line)..].Split(dialect.Delimiter);
    }

    private static string? FindLabel(string text, string[] labels) =>
        Array.Find(labels, label => text.StartsWith(label, StringComparison.OrdinalIgnoreCase));
}
