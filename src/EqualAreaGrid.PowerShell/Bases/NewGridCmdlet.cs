using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that makes an equal-area grid, on a sphere or on the ellipsoid.</summary>
public abstract class NewGridCmdlet : GridCmdlet
{
    [Parameter, NumberArgument]
    public double? SphereRadius { get; set; }

    [Parameter, ValidateSet("WGS84")]
    public string? Ellipsoid { get; set; }

    private protected sealed override void End()
    {
        var ellipsoid = ChooseEllipsoid();
        WriteObject(Create(ellipsoid));
    }

    private protected abstract Grid Create(ReferenceEllipsoid ellipsoid);

    private ReferenceEllipsoid ChooseEllipsoid()
    {
        if (Ellipsoid is null)
        {
            return ReferenceEllipsoid.Sphere(SphereRadius);
        }

        if (SphereRadius is not null)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"The ellipsoid has a size of its own, so give -Ellipsoid or -SphereRadius, not both."
            );
        }

        return ReferenceEllipsoid.Wgs84;
    }
}
