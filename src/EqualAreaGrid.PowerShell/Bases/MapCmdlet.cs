using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Maps;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that draws a map of cells. Rows without cell numbers are binned first.</summary>
public abstract class MapCmdlet : CellRowCmdlet
{
    private bool _hasCelestialInput;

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

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CountryCompleter))]
    public PSObject[]? Region { get; set; }

    [Parameter, NumberArgument, ValidateRange(-360.0, 360.0)]
    public double? CenterLongitude { get; set; }

    [Parameter, ValidateSet("Viridis", "Cividis", "Magma", "Heat", "BlueRed")]
    public string? Palette { get; set; }

    /// <summary>Of type object[], since the binder would convert '2,5' to 25.</summary>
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
            Region = ChosenRegion,
            CenterLongitude = CenterLongitude,
            Scale = MyInvocation.BoundParameters.ContainsKey(nameof(Scale)) ? Scale : null,
            Palette = Palette,
            Breaks = Array.ConvertAll(Break ?? [], limit =>
                new FieldParser(null).ParseArgument(limit.Unwrap(), "-Break")
            ),
            GroupBy = GroupBy ?? [],
            Minimum = Minimum,
            Maximum = Maximum,
            Celestial = Celestial,
        };

    private protected MapInput Rows => field ??= new MapInput(InputReader, CreatePlan, BinningMeasures, Reporter);

    private UserRegion? ChosenRegion => field ??= this.ReadRegion(Region);

    /// <summary>If rows are binned here, -Property names a column to average, unless it names a count.</summary>
    private Measures BinningMeasures =>
        new()
        {
            Properties = Property is null || ResultNames.ZeroWhenEmpty.ContainsName(Property) ? [] : [Property],
            GroupBy = GroupBy ?? [],
        };

    [MethodImpl(Hot.Loop)]
    private protected sealed override void Process()
    {
        _hasCelestialInput |= InputObject?.BaseObject is ResultRow { IsCelestial: true };
        InputAdapter.Feed(InputObject, Rows);
    }

    private protected sealed override void End()
    {
        var table = Rows.Finish();
        bool isCelestialBound = MyInvocation.BoundParameters.ContainsKey(nameof(Celestial));
        var style = isCelestialBound ? Style : Style with { Celestial = _hasCelestialInput || table.IsCelestial };
        string? drawnColumn = Rows.HasBinned && BinningMeasures.Properties.Count > 0 ? ResultNames.Average : Property;
        Draw(new CellMap(table, drawnColumn, style));
    }

    private protected abstract void Draw(CellMap map);

    private BinningPlan CreatePlan() =>
        new(Grid ?? AutoGrid.Instance, new Dictionary<Axis, string>())
        {
            DecimalMark = DecimalMarks.Of(Culture),
            Region = ChosenRegion,
        };
}
