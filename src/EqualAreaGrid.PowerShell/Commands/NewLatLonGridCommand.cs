using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "LatLonGrid")]
[OutputType(typeof(Grid))]
public sealed class NewLatLonGridCommand : GridCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object? Step { get; set; }

    [Parameter, NumberArgument]
    public double? SphereRadius { get; set; }

    private protected override void End()
    {
        double step = this.ParseSizeAllowingMinutes(Step, nameof(Step))!.Value;
        var sphere = ReferenceEllipsoid.Sphere(SphereRadius);
        WriteObject(LatLonGrid.Create(step, sphere));
    }
}
