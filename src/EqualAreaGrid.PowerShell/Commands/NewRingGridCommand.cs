using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "RingGrid", DefaultParameterSetName = nameof(Rings))]
[OutputType(typeof(Grid))]
public sealed class NewRingGridCommand : NewGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Rings)), IntegerArgument]
    public long Rings { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellsPerRing)), IntegerArgument(IsList = true)]
    public long[]? CellsPerRing { get; set; }

    private protected override Grid Create(ReferenceEllipsoid ellipsoid)
    {
        if (CellsPerRing is null)
        {
            return BandGrid.CreateWholeDegree(Rings, ellipsoid);
        }

        return BandGrid.FromCellCounts(CellsPerRing, ellipsoid);
    }
}
