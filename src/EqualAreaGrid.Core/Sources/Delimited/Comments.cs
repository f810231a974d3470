namespace EqualAreaGrid.Sources;

/// <summary>The start of a comment that lists names or units: the #, and any label such as "Fields:".</summary>
internal static class Comments
{
    private static readonly string[] FieldLabels = ["fields:", "fields\t"];
    private static readonly string[] Labels = [.. FieldLabels, "units:", "unit:"];

    /// <summary>True if a comment is the #Fields line of a log.</summary>
    public static bool NamesFields(string comment) =>
        comment.StartsWith('#') && LabelOf(comment.TrimStart('#', ' '), FieldLabels) is not null;

    /// <summary>The number of characters before the first name: 9 in "#Fields: lat lon".</summary>
    public static int LengthOfLead(string comment)
    {
        string words = comment.TrimStart('#', ' ');
        return comment.Length - words[(LabelOf(words, Labels)?.Length ?? 0)..].TrimStart(' ').Length;
    }

    /// <summary>Returns the fields of a comment without the prefix.</summary>
    public static string[] Uncommented(string[] fields, Dialect dialect)
    {
        string line = string.Join(dialect.Delimiter.ToString(), fields);
        return line[LengthOfLead(line)..].Split(dialect.Delimiter);
    }

    private static string? LabelOf(string words, string[] labels) =>
        Array.Find(labels, label => words.StartsWith(label, StringComparison.OrdinalIgnoreCase));
}
