using EqualAreaGrid.Parsing;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "PolarGrid", DefaultParameterSetName = nameof(Rings))]
[OutputType(typeof(Grid))]
public sealed class NewPolarGridCommand : NewGridCmdlet
{
    [
        Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Rings)),
        Parameter(Position = 0, ParameterSetName = nameof(UnitRadius))
    ]
    public long? Rings { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellCount))]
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

    private protected override Grid Create(Figure figure)
    {
        var choice = new SurfaceChoice(
            Hemisphere?.Equals("South", StringComparison.OrdinalIgnoreCase),
            SkyDome,
            Radius,
            TypedAngles.Degrees(CenterLatitude, Axis.Latitude, nameof(CenterLatitude)),
            TypedAngles.Degrees(CenterLongitude, Axis.Longitude, nameof(CenterLongitude)),
            figure
        );
        if (Rings is { } rings && UnitRadius is { } unitRadius)
        {
            return choice == new SurfaceChoice(null, false, null, null, null, figure)
                ? PolarGrid.Create(rings, (choice with { Radius = PolarGrid.RadiusOf(rings, unitRadius) }).ToSurface())
                : throw new GridException(
                    ErrorId.InvalidArgument,
                    $"-Rings with -UnitRadius makes a flat disc and fixes its radius. For any other surface, give one of the two."
                );
        }

        var surface = choice.ToSurface();
        return PolarGrid.Create(
            Rings
                ?? (
                    CellCount is { } cells ? PolarGrid.RingsForCells(cells)
                    : CellArea is { } area ? PolarGrid.RingsForArea(area, surface)
                    : PolarGrid.RingsForUnitRadius(UnitRadius!.Value, surface)
                ),
            surface
        );
    }
}
