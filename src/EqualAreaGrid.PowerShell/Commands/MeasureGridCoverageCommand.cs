using EqualAreaGrid.Operations;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridCoverage")]
[OutputType(Output.Coverage)]
public sealed class MeasureGridCoverageCommand : CellRowCmdlet
{
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter(Position = 1), NumberArgument]
    public double? Threshold { get; set; }

    private CoverageMeasurer Measurer => field ??= new(Rows, Property, Threshold);

    private protected override void Add(INamedRow row) => Measurer.Add(row);

    private protected override void End() => WriteObject(Output.Record(Measurer.Result(Reporter), Output.Coverage));
}
