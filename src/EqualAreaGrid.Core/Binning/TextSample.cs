using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The text of an input's first rows, from which its formats are inferred. A field that is not text is null.
/// </summary>
internal sealed record TextSample(IReadOnlyList<string?[]> Rows)
{
    public static TextSample None { get; } = new([]);

    /// <summary>A column's fields, trimmed, and without those that are missing.</summary>
    public List<string> FieldsOf(int column)
    {
        List<string> fields = [];
        foreach (string?[] row in Rows)
        {
            string text = column < row.Length ? row[column]?.Trim() ?? "" : "";
            if (!NumberParser.IsMissing(text.AsSpan()))
            {
                fields.Add(text);
            }
        }

        return fields;
    }
}
