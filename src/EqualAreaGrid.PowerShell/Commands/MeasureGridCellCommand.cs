using EqualAreaGrid.Binning;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sinks;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "GridCell", DefaultParameterSetName = Piped, SupportsShouldProcess = true)]
[OutputType(typeof(SphereStatistic), typeof(CellStatistic))]
public sealed class MeasureGridCellCommand : BinningCmdlet
{
    private TableFile? _file;

    [Parameter, ValidateNotNullOrEmpty]
    public string[] Property { get; set; } = [];

    [Parameter, ValidateNotNullOrEmpty]
    public string? Weight { get; set; }

    [Parameter]
    public SwitchParameter Median { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[] GroupBy { get; set; } = [];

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

    private protected override Binner? CreateBinner(BinningPlan plan)
    {
        if (OutFile is not null)
        {
            string path = this.Literal(OutFile);
            if (!ShouldProcess(path, "Write statistics"))
            {
                return null;
            }

            _file = Own(new TableFile(path, overwrite: !NoClobber, EscapeFormula));
        }

        var measures = new Measures
        {
            Properties = Property,
            GroupBy = GroupBy,
            Weight = Weight,
            Median = Median,
            IncludeEmpty = IncludeEmpty,
            CaseSensitive = CaseSensitive,
        };
        return new CellMeasurer(plan, Reporter, measures);
    }

    /// <summary>The closing warning comes last, where it does not scroll away.</summary>
    private protected override void Complete(Binner binner)
    {
        var table = ((CellMeasurer)binner).Table();
        if (_file is null)
        {
            this.WriteTable(table);
        }
        else
        {
            _file.Write(table, Reporter);
        }

        binner.Complete();
    }
}
