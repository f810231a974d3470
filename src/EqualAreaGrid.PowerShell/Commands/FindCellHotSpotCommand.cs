using EqualAreaGrid.Neighborhoods;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Find, "CellHotSpot")]
[OutputType(typeof(CellHotSpot))]
public sealed class FindCellHotSpotCommand : NeighborhoodCmdlet
{
    [Parameter, NumberArgument]
    public double Alpha { get; set; } = HotSpots.UsualAlpha;

    private protected override void Begin()
    {
        base.Begin();
        HotSpots.RequireAlpha(Alpha);
    }

    private protected override CellTable Analyze(CellTable table) =>
        HotSpots.Find(table, Property, ReachOn(table.Grid, Kernel.Flat), Alpha, studyArea: null, Reporter);
}
