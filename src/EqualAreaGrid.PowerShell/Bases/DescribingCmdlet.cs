namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that describes grids, which may be piped to it.</summary>
public abstract class DescribingCmdlet : GridCmdlet
{
    [
        Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true),
        GridArgument,
        ArgumentCompleter(typeof(GridCompleter))
    ]
    public Grid Grid { get; set; } = null!;
}
