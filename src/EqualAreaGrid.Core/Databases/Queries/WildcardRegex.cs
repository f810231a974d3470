using System.Text.RegularExpressions;

namespace EqualAreaGrid.Databases;

/// <summary>Converts a PowerShell wildcard pattern to a regular expression that all three engines read alike.</summary>
internal static class WildcardRegex
{
    /// <summary>A set in brackets, whose first member may be a bracket; or one character, perhaps escaped.</summary>
    private const string Token = @"\[(?<set>(`.|[^`])(`.|[^`\]])*)\]|`?(?<character>.)";

    /// <summary>A character of a set, or a range of them.</summary>
    private const string Member = "(`(?<first>.)|(?<first>.))(-(`(?<last>.)|(?<last>.)))?";

    public static string Of(string wildcards) => $"^{Replace(wildcards, Token, TranslateToken)}$";

    private static string Replace(string text, string pattern, MatchEvaluator translate) =>
        Regex.Replace(text, pattern, translate, RegexOptions.Singleline);

    private static string TranslateToken(Match token) =>
        token.Value switch
        {
            "*" => ".*",
            "?" => ".",
            _ when token.Groups["set"] is { Success: true } set => $"[{Replace(set.Value, Member, TranslateMember)}]",
            _ => Literal(token.Groups["character"]),
        };

    private static string TranslateMember(Match member)
    {
        string first = Literal(member.Groups["first"]);
        return member.Groups["last"] is { Success: true } last ? $"{first}-{Literal(last)}" : first;
    }

    private static string Literal(Group character) =>
        @"\.+*?()|[]{}^$-".Contains(character.Value) ? $@"\{character.Value}" : character.Value;
}
