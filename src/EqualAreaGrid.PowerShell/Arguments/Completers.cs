using System.Collections;
using System.Management.Automation.Language;
using EqualAreaGrid.Binning;

namespace EqualAreaGrid.PowerShell;

/// <summary>A tab completer that offers the choices which start with the typed text, ignoring case.</summary>
internal abstract class PrefixCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string typed = wordToComplete.Trim('\'', '"');
        return Choices(commandAst, fakeBoundParameters)
            .Where(choice => choice.Text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(choice => new CompletionResult(
                QuoteIfNeeded(choice.Text),
                choice.Text,
                CompletionResultType.ParameterValue,
                choice.ToolTip
            ));
    }

    protected abstract IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments);

    /// <summary>A name from a file may hold anything, and must not become code on the command line.</summary>
    private static string QuoteIfNeeded(string word)
    {
        bool isBare = char.IsLetter(word[0]) && word.All(c => char.IsLetterOrDigit(c) || "_-.:=/".Contains(c));
        return isBare ? word : $"'{CodeGeneration.EscapeSingleQuotedStringContent(word)}'";
    }
}

/// <summary>Completes -Grid with an example of each kind of grid id.</summary>
internal class GridCompleter : PrefixCompleter
{
    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments) =>
        GridIdParser.Kinds.Select(kind => (kind.Example, kind.Description));
}

internal sealed class BinningGridCompleter : GridCompleter
{
    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments) =>
        base.Choices(command, arguments).Prepend((AutoGrid.Name, "a SREAG that suits the rows"));
}

internal sealed class EncodingCompleter : PrefixCompleter
{
    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments)
    {
        var known = System.Text.Encoding.GetEncodings().Select(encoding => (encoding.Name, encoding.DisplayName));
        return EncodingArgumentAttribute.Names.Select(name => (name, name)).Concat(known);
    }
}

internal sealed class TimeZoneCompleter : PrefixCompleter
{
    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments) =>
        TimeZoneInfo
            .GetSystemTimeZones()
            .Select(zone => (zone.Id, zone.DisplayName))
            .Prepend(("Local", "this machine's zone"));
}

internal sealed class TimeFormatCompleter : PrefixCompleter
{
    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments) =>
        Parsing.TimeFormat.Names.Select(name => (name, name));
}
