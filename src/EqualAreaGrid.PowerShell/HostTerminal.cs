using System.Management.Automation.Language;
using EqualAreaGrid.Maps;

namespace EqualAreaGrid.PowerShell;

/// <summary>Detects the size and colour support of the terminal that a cmdlet's text will reach.</summary>
internal static class HostTerminal
{
    public const int MinWidth = 24;
    public const int MaxWidth = 1000;

    private static readonly (int Width, int Height) DefaultSize = (79, 30);

    /// <summary>The size available for a map. One column is left free, since some terminals wrap a full line.</summary>
    public static (int Width, int Height) SizeFor(PSCmdlet cmdlet)
    {
        if (Console.IsOutputRedirected)
        {
            return DefaultSize;
        }

        if (cmdlet.Host.UI?.RawUI?.WindowSize is not { Width: > 0, Height: > 0 } window)
        {
            return DefaultSize;
        }

        int width = Math.Clamp(window.Width - 1, MinWidth, MaxWidth);
        return (width, window.Height);
    }

    /// <summary>
    /// The colours to draw with. A coloured map is unreadable once its colours are stripped, so colour is used only if
    /// the output goes straight to a terminal that supports it.
    /// </summary>
    public static TerminalColors ColorsFor(PSCmdlet cmdlet)
    {
        if (UserWantsPlainText(cmdlet) || !ReachesColorTerminal(cmdlet))
        {
            return TerminalColors.None;
        }

        bool claimsFullColor = Environment.GetEnvironmentVariable("COLORTERM") is "truecolor" or "24bit";
        bool isWindows = Environment.OSVersion.Platform == PlatformID.Win32NT;
        return claimsFullColor || isWindows ? TerminalColors.Full : TerminalColors.Indexed;
    }

    private static bool UserWantsPlainText(PSCmdlet cmdlet)
    {
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")))
        {
            return true;
        }

        // Windows PowerShell has no $PSStyle.
        if (cmdlet.GetVariableValue("PSStyle") is not { } style)
        {
            return false;
        }

        var rendering = PSObject.AsPSObject(style).Properties["OutputRendering"];
        return rendering?.Value.ToString() == "PlainText";
    }

    private static bool ReachesColorTerminal(PSCmdlet cmdlet)
    {
        if (Console.IsOutputRedirected || cmdlet.Host.UI is not { SupportsVirtualTerminal: true })
        {
            return false;
        }

        return !IsCaptured(cmdlet.MyInvocation);
    }

    /// <summary>True if output is piped, redirected or assigned. Only the command line shows the last two.</summary>
    private static bool IsCaptured(InvocationInfo call)
    {
        bool isPipedOn = call.PipelinePosition < call.PipelineLength;
        if (isPipedOn)
        {
            return true;
        }

        for (var node = FindCommand(call); node is not null; node = node.Parent)
        {
            if (node is AssignmentStatementAst || RedirectsOutput(node))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Parses the line that holds the call, and returns the call's node; null if it is not found.</summary>
    private static Ast? FindCommand(InvocationInfo call)
    {
        var line = Parser.ParseInput(call.Line, out _, out _);
        return line.Find(IsTheCall, searchNestedScriptBlocks: true);

        bool IsTheCall(Ast node) => node is CommandAst && node.Extent.StartColumnNumber == call.OffsetInLine;
    }

    private static bool RedirectsOutput(Ast node)
    {
        if (node is not CommandBaseAst command)
        {
            return false;
        }

        return command.Redirections.Any(to => to.FromStream is RedirectionStream.Output or RedirectionStream.All);
    }
}
