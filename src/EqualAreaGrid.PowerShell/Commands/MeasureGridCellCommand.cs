using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridCell", DefaultParameterSetName = Piped)]
[OutputType(typeof(SphereStatistic), typeof(CellStatistic))]
public sealed class MeasureGridCellCommand : BinningCmdlet
{
    [Parameter, ValidateNotNullOrEmpty]
    public string[] Property { get; set; } = [];

    [Parameter, ValidateNotNullOrEmpty]
    public string? Weight { get; set; }

    [Parameter]
    public SwitchParameter Median { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[] GroupBy { get; set; } = [];

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public SwitchParameter IncludeEmpty { get; set; }

    private protected override Binner CreateBinner(BinningPlan plan) =>
        new CellMeasurer(
            plan,
            Reporter,
            new(Property, GroupBy, Weight, Median, IncludeEmpty, CaseSensitive),
            statistic => WriteObject(Output.Of(statistic))
        );
}
