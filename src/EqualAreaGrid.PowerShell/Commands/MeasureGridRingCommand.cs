using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridRing")]
[OutputType(typeof(RingStatistic))]
public sealed class MeasureGridRingCommand : CellRowCmdlet
{
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    private protected override void End() =>
        this.WriteRings(new RingMeasurer(InputReader.Finish(), Property, Reporter));
}
