using System.Collections;
using System.Management.Automation.Language;

namespace EqualAreaGrid.PowerShell;

/// <summary>Offers an example of each kind of id on Tab.</summary>
internal sealed class GridCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        GridId
            .Kinds.Where(kind =>
                kind.Example.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
            )
            .Select(kind => new CompletionResult(
                kind.Example,
                kind.Example,
                CompletionResultType.ParameterValue,
                kind.Meaning
            ));
}
