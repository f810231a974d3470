using EqualAreaGrid.Maps;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that draws what is piped to it.</summary>
public abstract class MapCmdlet : CellRowCmdlet
{
    [Parameter, ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    public MapProjection? Projection { get; set; }

    [Parameter]
    public MapScale Scale { get; set; }

    [Parameter, NumberArgument]
    public double? Minimum { get; set; }

    [Parameter, NumberArgument]
    public double? Maximum { get; set; }

    [Parameter]
    public SwitchParameter Celestial { get; set; }

    [Parameter, ValidateSet("Auto", "World", "Data")]
    public string Extent { get; set; } = "Auto";

    [Parameter, NumberArgument, ValidateRange(-360.0, 360.0)]
    public double? CenterLongitude { get; set; }

    [Parameter, ValidateSet("Viridis", "Cividis", "Magma", "Heat", "BlueRed")]
    public string? Palette { get; set; }

    /// <summary>Objects, since the binder would make 25 of '2,5'.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public object[]? Break { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[]? GroupBy { get; set; }

    private protected virtual MapStyle Style =>
        new()
        {
            Title = Title,
            Projection = Projection,
            Extent = LanguagePrimitives.ConvertTo<MapExtent>(Extent),
            CenterLongitude = CenterLongitude,
            Scale = MyInvocation.BoundParameters.ContainsKey(nameof(Scale)) ? Scale : null,
            Palette = Palette,
            Breaks = Array.ConvertAll(Break ?? [], limit => new Notation(null).Require(limit.Unwrapped(), "-Break")),
            GroupBy = GroupBy ?? [],
            Minimum = Minimum,
            Maximum = Maximum,
            Celestial = Celestial,
        };

    private protected sealed override void End() => Draw(new CellMap(Input.Finish(), Property, Style));

    private protected abstract void Draw(CellMap map);
}
