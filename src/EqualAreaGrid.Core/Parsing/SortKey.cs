namespace EqualAreaGrid.Parsing;

/// <summary>A field as people sort it: numbers by value, then text by letter, and what is missing last.</summary>
internal readonly record struct SortKey(double Number, string? Words)
{
    /// <summary>The kinds of field, in the order in which they sort.</summary>
    private enum Kind
    {
        Number,
        Words,
        Missing,
    }

    public static SortKey Of(Reading reading, string text) => new(reading.Value, reading.IsFaulty ? text.Trim() : null);

    /// <summary>Descending turns the numbers round, and the text, but leaves the three kinds in their order.</summary>
    public int CompareTo(SortKey other, bool descending = false)
    {
        int byKind = KindOf(this) - KindOf(other);
        if (byKind != 0)
        {
            return byKind;
        }

        int ascending = Words is null
            ? Number.CompareTo(other.Number)
            : string.Compare(Words, other.Words, StringComparison.OrdinalIgnoreCase);
        return descending ? -ascending : ascending;
    }

    private static Kind KindOf(SortKey key)
    {
        if (key.Words is not null)
        {
            return Kind.Words;
        }

        return double.IsNaN(key.Number) ? Kind.Missing : Kind.Number;
    }
}
