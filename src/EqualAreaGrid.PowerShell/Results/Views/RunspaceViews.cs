using System.Management.Automation.Runspaces;

namespace EqualAreaGrid.PowerShell;

/// <summary>Adds views to the format data of the current runspace, each only once. No file is written.</summary>
internal static class RunspaceViews
{
    /// <summary>Limits the views added, since each addition reloads all format data.</summary>
    private const int MaxEntries = 500;

    /// <summary>If the runspace refuses the view, objects fall back on those in build/Views.psd1.</summary>
    public static void Add(FormatView view, Cmdlet cmdlet)
    {
        var formats = Runspace.DefaultRunspace?.InitialSessionState?.Formats;
        if (
            formats is null
            || formats.Count >= MaxEntries
            || formats.Any(entry => entry.FormatData?.TypeName == view.Name)
        )
        {
            return;
        }

        formats.Add(new SessionStateFormatEntry(view.ToTypeDefinition()));
        try
        {
            using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
            shell.AddCommand(@"Microsoft.PowerShell.Utility\Update-FormatData");
            shell.AddParameter("WhatIf", false).AddParameter("Confirm", false).AddParameter("Verbose", false);
            shell.Invoke();
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            cmdlet.WriteVerbose($"The results get no view of their own: {error.Message}");
        }
    }
}
