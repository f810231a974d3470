namespace EqualAreaGrid.Parsing;

/// <summary>A field as people sort it: numbers by value, then text by letter, and what is missing last.</summary>
internal readonly record struct SortKey(double Number, string? Words)
{
    private int Rank =>
        Words is not null ? 1
        : double.IsNaN(Number) ? 2
        : 0;

    public static SortKey Of(Reading reading, string text) => new(reading.Value, reading.IsFaulty ? text.Trim() : null);

    /// <summary>Descending turns the numbers round, and the text, but leaves the three kinds in their order.</summary>
    public int CompareTo(SortKey other, bool descending = false) =>
        Rank != other.Rank
            ? Rank - other.Rank
            : (descending ? -1 : 1)
                * (
                    Words is null
                        ? Number.CompareTo(other.Number)
                        : string.Compare(Words, other.Words, StringComparison.OrdinalIgnoreCase)
                );
}
