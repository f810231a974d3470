using EqualAreaGrid.Maps;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Show, "GridMap")]
[OutputType(typeof(string))]
public sealed class ShowGridMapCommand : MapCmdlet
{
    [Parameter(Position = 0), SupportsWildcards, ValidateNotNullOrEmpty]
    public string[] Path { get; set; } = [];

    [Parameter, Alias("LP"), ValidateNotNullOrEmpty]
    public string[] LiteralPath { get; set; } = [];

    [Parameter, ValidateRange(HostTerminal.MinWidth, HostTerminal.MaxWidth), IntegerArgument]
    public int? Width { get; set; }

    [Parameter]
    public SwitchParameter NoColor { get; set; }

    private protected override void Begin()
    {
        foreach (string file in this.ResolveFiles(Path, LiteralPath))
        {
            Rows.AddFile(file);
        }
    }

    private protected override void Draw(CellMap map)
    {
        var (width, height) = Width is { } chosen ? (chosen, chosen) : HostTerminal.SizeFor(this);
        var colors = NoColor ? TerminalColors.None : HostTerminal.ColorsFor(this);
        map.WarnIfNoValue(Reporter);
        WriteAll(new TerminalMap(map, colors).Render(width, height, Reporter.Cancellation));
    }
}
