using EqualAreaGrid.Binning;
using EqualAreaGrid.Databases;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "GridSql", DefaultParameterSetName = Statistics)]
[OutputType(typeof(string))]
public sealed class GetGridSqlCommand : GridCmdlet, IMeasuringParameters
{
    private const string Statistics = nameof(Statistics);

    [Parameter(Mandatory = true, Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid Grid { get; set; } = null!;

    [Parameter(Mandatory = true)]
    public SqlDialect Dialect { get; set; }

    [Parameter(Mandatory = true)]
    public string Table { get; set; } = "";

    [Parameter, ValidateNotNullOrEmpty]
    public string LatitudeProperty { get; set; } = "latitude";

    [Parameter, ValidateNotNullOrEmpty]
    public string LongitudeProperty { get; set; } = "longitude";

    [Parameter, ValidateNotNullOrEmpty]
    public string? RightAscensionProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? DeclinationProperty { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(CellNumber))]
    public SwitchParameter CellNumber { get; set; }

    [Parameter(ParameterSetName = Statistics), ValidateNotNullOrEmpty]
    public string[] Property { get; set; } = [];

    [Parameter(ParameterSetName = Statistics), ValidateNotNullOrEmpty]
    public string? Weight { get; set; }

    [Parameter(ParameterSetName = Statistics)]
    public SwitchParameter Median { get; set; }

    [Parameter(ParameterSetName = Statistics), ValidateNotNullOrEmpty, NumberArgument]
    public double[] Percentile { get; set; } = [];

    [Parameter(ParameterSetName = Statistics), ValidateNotNullOrEmpty]
    public string? Distinct { get; set; }

    [Parameter(ParameterSetName = Statistics), ValidateNotNullOrEmpty]
    public string[] GroupBy { get; set; } = [];

    [Parameter(ParameterSetName = Statistics)]
    public Period? Period { get; set; }

    [Parameter(ParameterSetName = Statistics), ValidateNotNullOrEmpty]
    public string? TimeProperty { get; set; }

    [Parameter(ParameterSetName = Statistics)]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter, ValidateNotNull]
    public ScriptBlock? Where { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(TimeZoneCompleter))]
    public object? TimeZone { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(TimeFormatCompleter))]
    public string? TimeFormat { get; set; }

    [Parameter]
    public AngleUnit? AngleUnit { get; set; }

    [Parameter, ValidateNotNull]
    public object[] MissingValue { get; set; } = [];

    [Parameter]
    public SwitchParameter SkipNullIsland { get; set; }

    private protected override void End()
    {
        var sql = Dialect switch
        {
            SqlDialect.ClickHouse => DbDialect.ClickHouse,
            SqlDialect.PostgreSQL => DbDialect.PostgreSql,
            _ => DbDialect.DuckDb,
        };
        var table = TableName.Parse(Table);

        // Check the grid first, or the error would be that a disc has no latitudes, not that SQL supports no discs.
        CellSql.RequireSupported(Grid);
        WriteObject(
            CellNumber
                ? GridSql.WriteCellNumbers(sql, table, CreatePlan())
                : GridSql.WriteStatistics(sql, table, CreatePlan(), CreateMeasures())
        );
    }

    private BinningPlan CreatePlan()
    {
        var plan = new BinningPlan(Grid, CoordinateColumns())
        {
            TimeZone = TimeZoneArgument.Parse(TimeZone),
            TimeFormat = Parsing.TimeFormat.Parse(TimeFormat, culture: null),
            MissingValues = MissingValues.Of(MissingValue.Select(PSObjectExtensions.Unwrap)),
            AngleUnit = AngleUnit,
            SkipNullIsland = SkipNullIsland,
        };
        return Where is null ? plan : plan with { Where = WhereParser.Parse(Where, SessionState, plan) };
    }

    /// <summary>With no connection to ask, a coordinate column that the user omits gets its default name.</summary>
    private Dictionary<Axis, string> CoordinateColumns()
    {
        var columns = this.ArgumentsByAxis("Property", name => name.ToString()!);
        if (RightAscensionProperty is null && DeclinationProperty is null)
        {
            columns[Axis.Latitude] = LatitudeProperty;
            columns[Axis.Longitude] = LongitudeProperty;
        }
        else
        {
            columns[Axis.Declination] = DeclinationProperty ?? "dec";
            columns[Axis.RightAscension] = RightAscensionProperty ?? "ra";
        }

        return columns;
    }

    private Measures CreateMeasures()
    {
        var measures = this.ToMeasures();
        if (Period is not null)
        {
            measures.TimeColumn ??= "time";
        }

        return measures;
    }
}
