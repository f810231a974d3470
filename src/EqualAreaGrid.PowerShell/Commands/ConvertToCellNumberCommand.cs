using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.ConvertTo, "CellNumber", DefaultParameterSetName = Piped, SupportsShouldProcess = true)]
[OutputType(typeof(long), typeof(PSObject))]
public sealed class ConvertToCellNumberCommand : OnGridCmdlet
{
    private OutputFile? _output;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Latitude)), Alias("Lat")]
    public object? Latitude { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Latitude)), Alias("Lon")]
    public object? Longitude { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(RightAscension)), Alias("RA")]
    public object? RightAscension { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(RightAscension)), Alias("Dec")]
    public object? Declination { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Range))]
    public object? Range { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Elevation))]
    public object? Elevation { get; set; }

    [
        Parameter(Mandatory = true, ParameterSetName = nameof(Range)),
        Parameter(Mandatory = true, ParameterSetName = nameof(Elevation))
    ]
    public object? Azimuth { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public object? X { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public object? Y { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string As { get; set; } = nameof(ICell.CellNumber);

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath),
        ValidateNotNullOrEmpty
    ]
    public string? OutFile { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath)
    ]
    public SwitchParameter NoClobber { get; set; }

    [
        Parameter(ParameterSetName = Piped),
        Parameter(ParameterSetName = ByPath),
        Parameter(ParameterSetName = ByLiteralPath)
    ]
    public SwitchParameter EscapeFormula { get; set; }

    private protected override void Begin()
    {
        var arguments = this.ArgumentsByAxis("", AngleArguments.RecoverInput);
        if (arguments.Count == 0)
        {
            base.Begin();
            return;
        }

        if (Grid is AutoGrid)
        {
            throw GridArgumentAttribute.AutoNotAllowedError();
        }

        var position = PositionArguments.From(arguments, Grid, DecimalMarks.Of(Culture));
        if (position.IsList)
        {
            WriteAll(position.LocateAll(Grid, Reporter).Select(cell => cell < 0 ? (long?)null : cell));
        }
        else
        {
            WriteObject(position.Locate(Grid));
        }
    }

    private protected override bool TryOpenOutput()
    {
        if (OutFile is null)
        {
            return true;
        }

        string path = this.ResolveOutputPath(OutFile);
        if (ShouldProcess(path, "Write rows with cell numbers"))
        {
            _output = RegisterForDisposal(new OutputFile(path, overwrite: !NoClobber));
        }

        return _output is not null;
    }

    private protected override IBinner CreateBinner(BinningPlan plan)
    {
        var column = new CellNumberColumn(As, plan);
        if (_output is null)
        {
            return new NumberedRowEmitter(plan, Reporter, column, new NumberedObjectWriter(this, column).Write);
        }

        if (TableWriter.ForTypedFormat(this.ResolveOutputPath(OutFile!), _output) is { } writer)
        {
            return new TypedRowWriter(plan, Reporter, column, _output, RegisterForDisposal(writer));
        }

        return new CsvRowWriter(plan, Reporter, column, _output, EscapeFormula);
    }
}
