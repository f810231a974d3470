namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that bins rows on the grid that the user names, which may be auto.</summary>
public abstract class OnGridCmdlet : BinningCmdlet
{
    [
        Parameter(Mandatory = true, Position = 0),
        GridArgument(AllowsAuto = true),
        ArgumentCompleter(typeof(BinningGridCompleter))
    ]
    public Grid Grid { get; set; } = null!;

    private protected sealed override Grid GridToUse => Grid;
}
