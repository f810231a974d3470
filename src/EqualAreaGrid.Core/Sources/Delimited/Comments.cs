namespace EqualAreaGrid.Sources;

/// <summary>Names and units that stand behind a #.</summary>
internal static class Comments
{
    private static readonly string[] FieldLabels = ["fields:", "fields\t"];
    private static readonly string[] Labels = [.. FieldLabels, "units:", "unit:"];

    /// <summary>Whether a comment is the #Fields line of a log.</summary>
    public static bool NamesFields(string comment) =>
        comment.StartsWith('#') && LabelOf(comment.TrimStart('#', ' '), FieldLabels) is not null;

    /// <summary>How many characters come before the first name: the #, and any label such as "Fields:".</summary>
    public static int LengthOfLead(string comment)
    {
        string words = comment.TrimStart('#', ' ');
        return comment.Length - words[(LabelOf(words, Labels)?.Length ?? 0)..].TrimStart(' ').Length;
    }

    /// <summary>The fields of a comment without its lead.</summary>
    public static string[] Uncommented(string[] fields, Dialect dialect)
    {
        string line = string.Join(dialect.Delimiter.ToString(), fields);
        return line[LengthOfLead(line)..].Split(dialect.Delimiter);
    }

    private static string? LabelOf(string words, string[] labels) =>
        Array.Find(labels, label => words.StartsWith(label, StringComparison.OrdinalIgnoreCase));
}
