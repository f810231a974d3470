using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsCommon.Join, "CellValue", DefaultParameterSetName = Piped)]
[OutputType(typeof(PSObject))]
public sealed class JoinCellValueCommand : BinningCmdlet
{
    [Parameter(Mandatory = true, Position = 0), AllowNull, AllowEmptyCollection]
    public PSObject[]? Reference { get; set; }

    [Parameter, GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Property { get; set; }

    [Parameter]
    public SwitchParameter Interpolate { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string As { get; set; } = ResultNames.CellNumber;

    private protected override Grid GridToUse => ReferenceTable.Grid;

    private CellTable ReferenceTable => field ??= ReadReference();

    private protected override IBinner CreateBinner(BinningPlan plan)
    {
        var joined = JoinedColumn.CreateAll(ReferenceTable, Property, Interpolate);
        var column = new CellNumberColumn(As, plan);
        return new CellJoiner(plan, Reporter, column, joined, new NumberedObjectWriter(this, column).Write);
    }

    private CellTable ReadReference()
    {
        var reader = new CellTableReader(new CellNumberParser(Grid), DecimalMarks.Of(Culture), Reporter);
        reader.AddArgument(Reference, this, InputAdapter);
        return reader.Finish();
    }
}
