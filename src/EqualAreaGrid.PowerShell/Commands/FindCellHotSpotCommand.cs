using EqualAreaGrid.Neighborhoods;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Find, "CellHotSpot")]
[OutputType(typeof(CellHotSpot))]
public sealed class FindCellHotSpotCommand : NeighborhoodCmdlet
{
    private UserRegion? _region;

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CountryCompleter))]
    public PSObject[]? Region { get; set; }

    [Parameter, NumberArgument]
    public double Alpha { get; set; } = HotSpots.DefaultAlpha;

    private protected override void Begin()
    {
        base.Begin();
        HotSpots.RequireAlpha(Alpha);
        _region = this.ReadRegion(Region);
    }

    private protected override CellTable Analyze(CellTable table)
    {
        long[]? studyArea = _region?.FindCells(table.Grid, "Find-CellHotSpot", Reporter.Cancellation);
        return HotSpots.Find(table, Property, ReachOn(table.Grid, Kernel.Flat), Alpha, studyArea, Reporter);
    }
}
