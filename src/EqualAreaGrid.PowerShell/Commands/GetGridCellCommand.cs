using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Regions;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "GridCell", DefaultParameterSetName = "All")]
[OutputType(typeof(SphereCell), typeof(DiscCell), typeof(DomeCell), typeof(CapCell), typeof(RegionCell))]
public sealed class GetGridCellCommand : DescribingCmdlet
{
    private const string Disc = nameof(Disc);
    private const string Box = nameof(Box);

    private UserRegion? _region;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Ring)), IntegerArgument(IsList = true)]
    public int[] Ring { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(NeighborOf))]
    public object? NeighborOf { get; set; }

    [Parameter(ParameterSetName = Disc), Alias("Lat")]
    public object? Latitude { get; set; }

    [Parameter(ParameterSetName = Disc), Alias("Lon")]
    public object? Longitude { get; set; }

    [Parameter(ParameterSetName = Disc), Alias("RA")]
    public object? RightAscension { get; set; }

    [Parameter(ParameterSetName = Disc), Alias("Dec")]
    public object? Declination { get; set; }

    [Parameter(ParameterSetName = Disc)]
    public object? Range { get; set; }

    [Parameter(ParameterSetName = Disc)]
    public object? Elevation { get; set; }

    [Parameter(ParameterSetName = Disc)]
    public object? Azimuth { get; set; }

    [Parameter(ParameterSetName = Disc)]
    public object? X { get; set; }

    [Parameter(ParameterSetName = Disc)]
    public object? Y { get; set; }

    [Parameter(ParameterSetName = Disc), NumberArgument]
    public double? Radius { get; set; }

    [Parameter(ParameterSetName = Disc)]
    public object? Angle { get; set; }

    [Parameter(ParameterSetName = Box), ValidateNotNull]
    public object? North { get; set; }

    [Parameter(ParameterSetName = Box), ValidateNotNull]
    public object? South { get; set; }

    [Parameter(ParameterSetName = Box), ValidateNotNull]
    public object? West { get; set; }

    [Parameter(ParameterSetName = Box), ValidateNotNull]
    public object? East { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Region)), ArgumentCompleter(typeof(CountryCompleter))]
    public PSObject[]? Region { get; set; }

    [
        Parameter(ParameterSetName = Disc),
        Parameter(ParameterSetName = Box),
        Parameter(ParameterSetName = nameof(Region))
    ]
    public RegionMode Mode { get; set; }

    private protected override void Begin() => _region = this.ReadRegion(Region);

    private protected override void Process()
    {
        if (_region is null)
        {
            WriteAll(SelectCells().Select(Grid.GetCell));
            return;
        }

        foreach (var run in _region.FindRuns(Grid, Mode, Reporter.Cancellation))
        {
            Write(run);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Write(CellRun run)
    {
        bool isOnGlobe = Grid.Surface is Globe;
        for (long column = run.Column; column < run.Column + run.Count; column++)
        {
            long cell = Grid.CellAt(run.Ring, column);
            WriteObject(isOnGlobe ? new RegionCell(Grid, cell, run.Share) : WithShare(cell, run.Share));
        }
    }

    private PSObject WithShare(long cell, double share)
    {
        var described = Grid.GetCell(cell);
        var type = described.GetType();
        var fields = type.GetProperties().Select(property => new Field(property.Name, property.GetValue(described)));
        return CustomObjects.Create([.. fields, new Field(nameof(RegionCell.Share), share)], type.FullName!);
    }

    private IEnumerable<long> SelectCells() =>
        ParameterSetName switch
        {
            nameof(Ring) => Ring.SelectMany(Grid.CellsOfRing),
            nameof(NeighborOf) => Grid.NeighborsOf(ParseNeighborOf()),
            Disc => CellsIn(CreateDisc()),
            Box => CellsIn(CreateBox()),
            _ => Grid.AllCells(),
        };

    private IEnumerable<long> CellsIn(SurfaceRegion region) =>
        new RegionSearch(Grid, region, Mode, Reporter.Cancellation).FindCells();

    /// <summary>The cell of -NeighborOf, which is a cell number or any row that has one.</summary>
    private long ParseNeighborOf()
    {
        var cellNumbers = new CellNumberParser(Grid);
        long? cell = NeighborOf.Unwrap() is null or IConvertible
            ? cellNumbers.CellOf(NeighborOf.Unwrap())
            : cellNumbers.CellOfIndependentRow(
                InputAdapter.ToRow(PSObject.AsPSObject(NeighborOf)),
                ResultNames.CellNumber
            );
        return cell ?? throw new GridException(ErrorId.MalformedValue, $"-NeighborOf needs a cell or its number.");
    }

    private DiscRegion CreateDisc()
    {
        var center = PositionArguments.From(
            this.ArgumentsByAxis("", AngleArguments.RecoverInput),
            Grid,
            DecimalMark.Unknown
        );
        var (first, second) = center.Single;
        return DiscRegion.Around(
            Grid,
            center.Axes.Coordinates,
            first,
            second,
            Radius,
            this.ParseSizeAllowingMinutes(Angle, nameof(Angle))
        );
    }

    private BoxRegion CreateBox() =>
        new(
            Grid,
            AngleArguments.ParseDegrees(South, Axis.Latitude, nameof(South)) ?? -90,
            AngleArguments.ParseDegrees(North, Axis.Latitude, nameof(North)) ?? 90,
            AngleArguments.ParseDegrees(West, Axis.Longitude, nameof(West)) ?? -180,
            AngleArguments.ParseDegrees(East, Axis.Longitude, nameof(East)) ?? 180
        );
}
