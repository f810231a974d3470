using EqualAreaGrid.Maps;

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

    private protected virtual MapStyle Style =>
        new()
        {
            Title = Title,
            Projection = Projection,
            Scale = Scale,
            Minimum = Minimum,
            Maximum = Maximum,
            Celestial = Celestial,
        };

    private protected sealed override void End() => Draw(new CellMap(Input.Finish(), Property, Style));

    private protected abstract void Draw(CellMap map);
}
