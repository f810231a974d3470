using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridCoverage")]
[OutputType(ResultType.Coverage)]
public sealed class MeasureGridCoverageCommand : CellRowCmdlet
{
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter(Position = 1), NumberArgument]
    public double? Threshold { get; set; }

    private protected override void End()
    {
        var fields = CoverageMeasurer.Measure(Input.Finish(), Property, Threshold, Reporter);
        WriteObject(CustomObjects.Of(fields, ResultType.Coverage));
    }
}
