using EqualAreaGrid.Maps;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Show, "GridMap")]
[OutputType(typeof(string))]
public sealed class ShowGridMapCommand : MapCmdlet
{
    [Parameter, ValidateRange(Terminal.LeastWidth, Terminal.MostWidth)]
    public int? Width { get; set; }

    [Parameter]
    public SwitchParameter NoColor { get; set; }

    private protected override void Draw()
    {
        var (width, height) = Width is { } chosen ? (chosen, chosen) : Terminal.SizeFor(this);
        WriteAll(
            new TerminalMap(Map, NoColor ? TerminalColors.None : Terminal.ColorsFor(this)).Lines(
                width,
                height,
                Reporter.Cancellation
            )
        );
    }
}
