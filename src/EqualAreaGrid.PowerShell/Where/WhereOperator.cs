using System.Management.Automation.Language;
using EqualAreaGrid.Binning;

namespace EqualAreaGrid.PowerShell;

/// <summary>A parsed operator of a -Where block: -cnotlike is "like", negated and case-sensitive.</summary>
internal sealed record WhereOperator(string Name, bool IsNegated, bool IsCaseSensitive)
{
    private static readonly string[] Names = ["eq", "ne", "lt", "le", "gt", "ge", "in", "contains", "like", "match"];

    /// <summary>The operator in Core's terms; null for one that takes a list or a pattern.</summary>
    public ComparisonOperator? Comparison =>
        Name switch
        {
            "eq" => Binning.ComparisonOperator.Equal,
            "ne" => Binning.ComparisonOperator.NotEqual,
            "lt" => Binning.ComparisonOperator.Less,
            "le" => Binning.ComparisonOperator.LessOrEqual,
            "gt" => Binning.ComparisonOperator.Greater,
            "ge" => Binning.ComparisonOperator.GreaterOrEqual,
            _ => null,
        };

    /// <summary>Compares text as PowerShell does.</summary>
    public StringComparer Comparer =>
        IsCaseSensitive ? StringComparer.InvariantCulture : StringComparer.InvariantCultureIgnoreCase;

    public static WhereOperator Parse(BinaryExpressionAst node)
    {
        // Tokens have names such as Ieq and Cnotlike: I or C for the case, then an optional "not", then the operator.
        string token = node.Operator.ToString();
        bool isNegated = token.Length > 4 && token[1..4] == "not";
        string name = token[(isNegated ? 4 : 1)..];
        if (token[0] is not ('I' or 'C') || !Names.Contains(name))
        {
            throw WhereParser.Unsupported(
                node,
                "its operators are the comparisons, -in, -like, -match, -and, -or and -not"
            );
        }

        return new WhereOperator(name, isNegated, IsCaseSensitive: token[0] == 'C');
    }

    /// <summary>The operator to use if the sides are swapped: -lt becomes -gt, and -contains becomes -in.</summary>
    public WhereOperator SwapSides()
    {
        string mirrored = Name switch
        {
            "lt" => "gt",
            "le" => "ge",
            "gt" => "lt",
            "ge" => "le",
            "contains" => "in",
            _ => Name,
        };
        return this with { Name = mirrored };
    }

    /// <summary>Describes this operator and its text constants, for translation to SQL.</summary>
    public TextRule ToTextRule(params string[] texts)
    {
        var kind = Name switch
        {
            "like" => TextRuleKind.Like,
            "match" => TextRuleKind.Match,
            "eq" or "ne" or "in" => TextRuleKind.In,
            _ => TextRuleKind.Order,
        };
        return new TextRule(kind, texts, IsCaseSensitive, IsNegated || Name == "ne");
    }

    /// <summary>Applies this comparison to two strings.</summary>
    public bool Evaluate(string text, string other)
    {
        int order = Comparer.Compare(text, other);
        return Name switch
        {
            "eq" => order == 0,
            "ne" => order != 0,
            "lt" => order < 0,
            "le" => order <= 0,
            "gt" => order > 0,
            _ => order >= 0,
        };
    }
}
