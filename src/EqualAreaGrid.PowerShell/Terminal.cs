using System.Management.Automation.Language;
using EqualAreaGrid.Maps;

namespace EqualAreaGrid.PowerShell;

/// <summary>What is known of the place where a cmdlet's text will end up.</summary>
internal static class Terminal
{
    public const int LeastWidth = 24,
        MostWidth = 1000;

    /// <summary>One column is left free, since some terminals wrap a full line. Without a window, it is 80 columns.</summary>
    public static (int Width, int Height) SizeFor(PSCmdlet cmdlet) =>
        !Console.IsOutputRedirected && cmdlet.Host.UI?.RawUI?.WindowSize is { Width: > 0, Height: > 0 } window
            ? (Math.Clamp(window.Width - 1, LeastWidth, MostWidth), window.Height)
            : (79, 30);

    /// <summary>A map whose colours were stripped would say nothing, so it is coloured only on its way to a terminal that shows them.</summary>
    public static TerminalColors ColorsFor(PSCmdlet cmdlet)
    {
        bool off =
            !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            || (
                cmdlet.GetVariableValue("PSStyle") is { } style
                && PSObject.AsPSObject(style).Properties["OutputRendering"]?.Value.ToString() == "PlainText"
            );
        return off
            || Console.IsOutputRedirected
            || cmdlet.Host.UI?.SupportsVirtualTerminal != true
            || IsCaptured(cmdlet.MyInvocation)
                ? TerminalColors.None
            : Environment.GetEnvironmentVariable("COLORTERM") is "truecolor" or "24bit"
            || Environment.OSVersion.Platform == PlatformID.Win32NT
                ? TerminalColors.Full
            : TerminalColors.Indexed;
    }

    /// <summary>Whether the output is piped on, redirected or assigned. Only the command line shows the last two.</summary>
    private static bool IsCaptured(InvocationInfo call)
    {
        var command = Parser
            .ParseInput(call.Line, out _, out _)
            .Find(
                node => node is CommandAst && node.Extent.StartColumnNumber == call.OffsetInLine,
                searchNestedScriptBlocks: true
            );
        for (var node = command; node is not null; node = node.Parent)
        {
            if (
                node is CommandBaseAst { Redirections: var redirections }
                    && redirections.Any(to => to.FromStream is RedirectionStream.Output or RedirectionStream.All)
                || node is AssignmentStatementAst
            )
            {
                return true;
            }
        }

        return call.PipelinePosition < call.PipelineLength;
    }
}
