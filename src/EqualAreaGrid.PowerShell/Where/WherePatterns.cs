using System.Management.Automation.Language;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.PowerShell;

/// <summary>
/// Compiles the patterns of -like and -match into thread-safe tests. A test cannot be interrupted, so each has a limit.
/// </summary>
internal static class WherePatterns
{
    /// <summary>The most that a text's length times a pattern's stars may be, which takes a few seconds.</summary>
    private const long MaxWildcardSteps = 100_000_000;

    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(3);

    /// <param name="node">The pattern in the block, for errors.</param>
    /// <param name="op">-like or -match.</param>
    /// <param name="pattern">Text, or a [regex], which keeps its own options.</param>
    public static Func<string, bool> Compile(Ast node, WhereOperator op, object? pattern)
    {
        try
        {
            return op.Name == "match" ? CompileRegex(op, pattern) : CompileWildcard(op, Text.Of(pattern));
        }
        catch (Exception error) when (error is ArgumentException or WildcardPatternException)
        {
            throw WhereParser.Unsupported(node, "it is no valid pattern");
        }
    }

    private static Func<string, bool> CompileRegex(WhereOperator op, object? pattern)
    {
        var caseOption = op.IsCaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase;
        var options = (pattern as Regex)?.Options ?? (caseOption | RegexOptions.CultureInvariant);
        var regex = new Regex(Text.Of(pattern), options, MatchTimeout);
        return text =>
        {
            try
            {
                return regex.IsMatch(text);
            }
            catch (RegexMatchTimeoutException)
            {
                throw TooSlow(regex.ToString(), text, "Avoid a repeat within a repeat, as in (a+)+.");
            }
        };
    }

    private static Func<string, bool> CompileWildcard(WhereOperator op, string pattern)
    {
        var caseOption = op.IsCaseSensitive ? WildcardOptions.None : WildcardOptions.IgnoreCase;
        var wildcard = new WildcardPattern(pattern, caseOption | WildcardOptions.CultureInvariant);

        // The first use validates and compiles the pattern, so that worker threads can share it.
        wildcard.IsMatch("");
        long stars = pattern.Count(character => character == '*');
        return text =>
            text.Length * stars <= MaxWildcardSteps
                ? wildcard.IsMatch(text)
                : throw TooSlow(pattern, text, "Use fewer stars.");
    }

    private static GridException TooSlow(string pattern, string text, string advice) =>
        new(
            ErrorId.LimitExceeded,
            $"In -Where, the pattern {Text.Quoted(pattern)} takes too long on {Text.Quoted(text)}.",
            advice
        );
}
