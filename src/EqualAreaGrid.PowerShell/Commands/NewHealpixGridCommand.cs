using EqualAreaGrid.Healpix;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "HealpixGrid")]
[OutputType(typeof(Grid))]
public sealed class NewHealpixGridCommand : NewGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0), IntegerArgument]
    public long Nside { get; set; }

    [Parameter, ValidateSet("Ring", "Nested")]
    public string Ordering { get; set; } = "Ring";

    private protected override Grid Create(ReferenceEllipsoid ellipsoid)
    {
        bool isNested = Ordering.Equals("Nested", StringComparison.OrdinalIgnoreCase);
        return HealpixGrid.Create(Nside, isNested, ellipsoid);
    }
}
