using EqualAreaGrid.Parsing;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "PolarGrid", DefaultParameterSetName = nameof(Rings))]
[OutputType(typeof(Grid))]
public sealed class NewPolarGridCommand : NewGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Rings))]
    [Parameter(Position = 0, ParameterSetName = nameof(UnitRadius)), IntegerArgument]
    public long? Rings { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellCount)), IntegerArgument]
    public long? CellCount { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellArea)), NumberArgument]
    public double? CellArea { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(UnitRadius)), NumberArgument]
    public double? UnitRadius { get; set; }

    [Parameter, ValidateSet("North", "South")]
    public string? Hemisphere { get; set; }

    [Parameter, NumberArgument]
    public double? Radius { get; set; }

    [Parameter]
    public SwitchParameter SkyDome { get; set; }

    [Parameter]
    public object? CenterLatitude { get; set; }

    [Parameter]
    public object? CenterLongitude { get; set; }

    private protected override Grid Create(ReferenceEllipsoid ellipsoid)
    {
        var grid = CreateOnChosenSurface(ellipsoid);

        // Any radius but the default has been refused by now.
        if (SphereRadius is not null && !grid.Surface.HasLatLon)
        {
            WriteWarning($"{grid} does not lie on the Earth, so -SphereRadius was not used. Leave it out.");
        }

        return grid;
    }

    private PolarGrid CreateOnChosenSurface(ReferenceEllipsoid ellipsoid)
    {
        var choice = ChooseSurface(ellipsoid);
        if (Rings is { } rings && UnitRadius is { } unitRadius)
        {
            return CreateDisc(rings, unitRadius, choice, ellipsoid);
        }

        var surface = choice.ToSurface();
        return PolarGrid.Create(ChooseRings(surface), surface);
    }

    private static PolarGrid CreateDisc(
        long rings,
        double unitRadius,
        PolarSurfaceOptions choice,
        ReferenceEllipsoid ellipsoid
    )
    {
        var nothingChosen = new PolarSurfaceOptions(null, false, null, null, null, ellipsoid);
        if (choice != nothingChosen)
        {
            const string Advice = "For any other surface, give one of the two.";
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Rings with -UnitRadius makes a flat disc and fixes its radius. {Advice}"
            );
        }

        var disc = choice with { Radius = PolarGrid.RadiusOf(rings, unitRadius) };
        return PolarGrid.Create(rings, disc.ToSurface());
    }

    private PolarSurfaceOptions ChooseSurface(ReferenceEllipsoid ellipsoid)
    {
        bool? isSouth = Hemisphere?.Equals("South", StringComparison.OrdinalIgnoreCase);
        double? latitude = AngleArguments.ParseDegrees(CenterLatitude, Axis.Latitude, nameof(CenterLatitude));
        double? longitude = AngleArguments.ParseDegrees(CenterLongitude, Axis.Longitude, nameof(CenterLongitude));
        return new PolarSurfaceOptions(isSouth, SkyDome, Radius, latitude, longitude, ellipsoid);
    }

    private long ChooseRings(Surface surface)
    {
        if (Rings is { } rings)
        {
            return rings;
        }

        if (CellCount is { } cells)
        {
            return PolarGrid.RingsForCells(cells);
        }

        if (CellArea is { } area)
        {
            return PolarGrid.RingsForArea(area, surface);
        }

        return PolarGrid.RingsForUnitRadius(UnitRadius!.Value, surface);
    }
}
