using EqualAreaGrid.Operations;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridCoverage")]
[OutputType(ResultType.Coverage)]
public sealed class MeasureGridCoverageCommand : CellRowCmdlet
{
    private UserRegion? _region;

    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter(Position = 1), NumberArgument]
    public double? Threshold { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CountryCompleter))]
    public PSObject[]? Region { get; set; }

    private protected override void Begin() => _region = this.ReadRegion(Region);

    private protected override void End()
    {
        var fields = CoverageMeasurer.Measure(InputReader.Finish(), Property, Threshold, Reporter, _region);
        WriteObject(CustomObjects.Create(fields, ResultType.Coverage));
    }
}
