using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridCell", DefaultParameterSetName = Piped, SupportsShouldProcess = true)]
[OutputType(typeof(SphereStatistic), typeof(CellStatistic))]
public sealed partial class MeasureGridCellCommand : OnGridCmdlet, IMeasuringParameters
{
    private TableFile? _file;

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Property { get; set; } = [];

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Weight { get; set; }

    [Parameter]
    public SwitchParameter Median { get; set; }

    [Parameter, ValidateNotNullOrEmpty, NumberArgument]
    public double[] Percentile { get; set; } = [];

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Distinct { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? MostCommon { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] GroupBy { get; set; } = [];

    [Parameter]
    public Period? Period { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? TimeProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(TimeZoneCompleter))]
    public object? TimeZone { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public SwitchParameter IncludeEmpty { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter EscapeFormula { get; set; }

    private protected override CachedTimeZone? Zone => TimeZoneArgument.Parse(TimeZone);

    private protected override void Begin()
    {
        if (ParameterSetName != ByConnection)
        {
            base.Begin();
        }
    }

    private protected override void End()
    {
        if (ParameterSetName == ByConnection)
        {
            MeasureInDatabase(CreatePlan());
            return;
        }

        base.End();
    }

    private protected override bool TryOpenOutput()
    {
        if (OutFile is null)
        {
            return true;
        }

        string path = this.ResolveOutputPath(OutFile);
        if (ShouldProcess(path, "Write statistics"))
        {
            _file = RegisterForDisposal(new TableFile(path, overwrite: !NoClobber, EscapeFormula));
        }

        return _file is not null;
    }

    private protected override IBinner CreateBinner(BinningPlan plan) =>
        new CellMeasurer(plan, Reporter, CreateMeasures()) { OnResult = Write };

    private Measures CreateMeasures()
    {
        var measures = this.ToMeasures();
        measures.MostCommon = MostCommon;
        measures.IncludeEmpty = IncludeEmpty;
        return measures;
    }

    private void Write(CellTable table)
    {
        if (_file is null)
        {
            this.WriteTable(table);
        }
        else
        {
            _file.Write(table, Reporter);
        }
    }
}
