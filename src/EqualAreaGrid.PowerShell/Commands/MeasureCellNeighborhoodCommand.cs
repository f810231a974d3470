using EqualAreaGrid.Neighborhoods;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "CellNeighborhood")]
[OutputType(typeof(CellNeighborhood))]
public sealed class MeasureCellNeighborhoodCommand : NeighborhoodCmdlet
{
    [Parameter, ValidateSet(nameof(Neighborhoods.Kernel.Flat), nameof(Neighborhoods.Kernel.Gaussian))]
    public string Kernel { get; set; } = nameof(Neighborhoods.Kernel.Flat);

    [Parameter]
    public SwitchParameter Fill { get; set; }

    private protected override CellTable Analyze(CellTable table)
    {
        var kernel = Text.SameName(Kernel, nameof(Neighborhoods.Kernel.Flat))
            ? Neighborhoods.Kernel.Flat
            : Neighborhoods.Kernel.Gaussian;
        return Smoother.Smooth(table, Property, ReachOn(table.Grid, kernel), Fill, Reporter);
    }
}
