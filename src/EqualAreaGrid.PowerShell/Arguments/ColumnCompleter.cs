using System.Collections;
using System.Management.Automation.Language;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>Completes the column names of the file that the command names, or that starts its pipeline.</summary>
internal sealed class ColumnCompleter : PrefixCompleter
{
    /// <summary>Keeps the prompt from hanging on a format that must read far to find its columns.</summary>
    private static readonly TimeSpan ReadTimeout = TimeSpan.FromSeconds(2);

    protected override IEnumerable<(string Text, string ToolTip)> Choices(CommandAst command, IDictionary arguments)
    {
        try
        {
            string? path = FindFile(command, arguments);
            var columns = path is not null && Pipes.CanReadTwice(path) ? ReadColumns(path, arguments) : [];
            return columns
                .Where(column => column.Name == Text.Printable(column.Name))
                .Select(column => (column.Name, Text.Printable($"{column.Name} {column.Unit}").Trim()));
        }
        catch (Exception error) when (error is GridException or RuntimeException or OperationCanceledException)
        {
            return [];
        }
    }

    private static Column[] ReadColumns(string path, IDictionary arguments)
    {
        using var stop = new CancellationTokenSource(ReadTimeout);
        var quiet = new QuietReporter(new WorkMonitor { Cancellation = stop.Token });
        var plan = new BinningPlan(AutoGrid.Instance, new Dictionary<Axis, string>());
        var options = new TableOptions(
            Header: arguments["Header"] is { } names
                ? [.. WhereTermParser.ItemsOf(names.Unwrap()).Select(Text.Of)]
                : null
        )
        {
            Table = arguments["Table"]?.ToString(),
        };
        using var source = SourceFormats.Open(new SourceRequest(path, options, plan.Finder, quiet));
        return source.Columns;
    }

    /// <summary>
    /// The path of the first argument that names a file; null if none does. Literal arguments are tried too, since a
    /// path is not bound while the parameter set is undecided.
    /// </summary>
    private static string? FindFile(CommandAst command, IDictionary arguments)
    {
        var first = (command.Parent as PipelineAst)?.PipelineElements[0] as CommandAst;
        var literals = (first ?? command)
            .CommandElements.Skip(1)
            .OfType<StringConstantExpressionAst>()
            .Select(word => word.Value);
        var bound = WhereTermParser.ItemsOf((arguments["Path"] ?? arguments["LiteralPath"]).Unwrap()).OfType<string>();

        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        foreach (string name in bound.Concat(literals))
        {
            shell.Commands.Clear();
            shell.AddCommand("Get-Item").AddParameter("Path", name).AddParameter("ErrorAction", "Ignore");
            if (shell.Invoke().Select(item => item.BaseObject).OfType<FileInfo>().FirstOrDefault() is { } file)
            {
                return file.FullName;
            }
        }

        return null;
    }
}
