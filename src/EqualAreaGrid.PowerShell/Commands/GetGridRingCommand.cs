namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "GridRing")]
[OutputType(typeof(LatitudeRing), typeof(RangeRing), typeof(ElevationRing))]
public sealed class GetGridRingCommand : DescribingCmdlet
{
    [Parameter(Position = 1), ValidateNotNull, IntegerArgument(IsList = true)]
    public int[]? Ring { get; set; }

    private protected override void Process() => WriteAll((Ring ?? Grid.AllRings()).Select(Grid.GetRing));
}
