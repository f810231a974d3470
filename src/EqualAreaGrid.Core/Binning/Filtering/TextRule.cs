namespace EqualAreaGrid.Binning;

internal enum TextRuleKind
{
    /// <summary>Equal to one of the texts, or to the other column.</summary>
    In,

    /// <summary>Before or after a text.</summary>
    Order,

    /// <summary>Matching a wildcard pattern, which is the only text.</summary>
    Like,

    /// <summary>Matching a regular expression, which is the only text.</summary>
    Match,
}

/// <summary>
/// A text predicate as the user wrote it. A database needs this, since it cannot call the predicate's function.
/// </summary>
internal sealed record TextRule(TextRuleKind Kind, string[] Texts, bool IsCaseSensitive, bool IsNegated);
