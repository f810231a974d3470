namespace EqualAreaGrid.Binning;

internal enum TextRuleKind
{
    /// <summary>Equal to one of the texts, or to the other column.</summary>
    In,

    /// <summary>Before or after a text.</summary>
    Order,

    /// <summary>Like a wildcard pattern, which is the one text.</summary>
    Like,

    /// <summary>Matching a regular expression, which is the one text.</summary>
    Match,
}

/// <summary>A test of text as the user wrote it, for a database, which cannot call a function.</summary>
internal sealed record TextRule(TextRuleKind Kind, string[] Texts, bool IsCaseSensitive, bool IsNegated);
