using EqualAreaGrid.Parsing;
using EqualAreaGrid.Rings;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "SreagGrid", DefaultParameterSetName = nameof(Rings))]
[OutputType(typeof(Grid))]
public sealed class NewSreagGridCommand : NewGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Rings)), IntegerArgument]
    public long Rings { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellCount)), IntegerArgument]
    public long CellCount { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellArea)), NumberArgument]
    public double CellArea { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Resolution))]
    public object? Resolution { get; set; }

    private protected override Grid Create(ReferenceEllipsoid ellipsoid) =>
        SreagGrid.Create(ChooseRings(ellipsoid), ellipsoid);

    private long ChooseRings(ReferenceEllipsoid ellipsoid)
    {
        switch (ParameterSetName)
        {
            case nameof(CellCount):
                return SreagGrid.RingsForCells(CellCount);
            case nameof(CellArea):
                return SreagGrid.RingsForArea(CellArea, ellipsoid);
            case nameof(Resolution) when Resolution.Unwrap() is string width && GroundLength.HasUnit(width):
                WarnIfFormerlyAngle(width);
                return SreagGrid.RingsForLength(width, ellipsoid);
            case nameof(Resolution):
                double degrees = AngleArguments.ParseDegrees(Resolution, Axis.Size, nameof(Resolution))!.Value;
                return SreagGrid.RingsForResolution(degrees);
            default:
                return Rings;
        }
    }

    /// <summary>Version 1.0 read 30m as an angle, so an old script would silently get a different grid.</summary>
    private void WarnIfFormerlyAngle(string width)
    {
        if (
            AngleArguments.DegreesIfAlsoLength(width) is not { } degrees
            || GroundLength.ParseKilometres(width) is not { } kilometres
        )
        {
            return;
        }

        string asLength = Invariant($"{kilometres:0.############}km");
        string asAngle = Invariant($"\"{degrees * 60:0.#########}'\"");
        WriteWarning(
            $"-Resolution {Text.Quoted(width)} is in metres. In version 1.0 it was in minutes of arc. "
                + $"To be rid of this warning, write {asLength} for metres, or {asAngle} for minutes."
        );
    }
}
