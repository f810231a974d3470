namespace EqualAreaGrid.Parsing;

/// <summary>A field as people sort it: numbers by value, then text by letter, and what is missing last.</summary>
internal readonly record struct SortKey(double Number, string? Text)
{
    /// <summary>The kinds of field, in the order in which they sort.</summary>
    private enum Kind
    {
        Number,
        Text,
        Missing,
    }

    public static SortKey Of(ParseResult parsed, string text) =>
        new(parsed.Value, parsed.IsInvalid ? text.Trim() : null);

    /// <summary>
    /// Descending reverses the numbers and the texts, but numbers still come first and missing values last.
    /// </summary>
    public int CompareTo(SortKey other, bool descending = false)
    {
        int byKind = KindOf(this) - KindOf(other);
        if (byKind != 0)
        {
            return byKind;
        }

        int ascending = Text is null
            ? Number.CompareTo(other.Number)
            : string.Compare(Text, other.Text, StringComparison.OrdinalIgnoreCase);
        return descending ? -ascending : ascending;
    }

    private static Kind KindOf(SortKey key)
    {
        if (key.Text is not null)
        {
            return Kind.Text;
        }

        return double.IsNaN(key.Number) ? Kind.Missing : Kind.Number;
    }
}
