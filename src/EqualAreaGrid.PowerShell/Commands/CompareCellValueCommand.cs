using EqualAreaGrid.Operations;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Compare, "CellValue")]
[OutputType(Output.Comparison)]
public sealed class CompareCellValueCommand : CellRowCmdlet
{
    [Parameter(Mandatory = true, Position = 0), AllowNull, AllowEmptyCollection]
    public PSObject[]? Reference { get; set; }

    [Parameter(Position = 1), AllowNull, AllowEmptyCollection]
    public PSObject[]? Difference { get; set; }

    [Parameter(Position = 2), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    private CellComparison Comparison => field ??= new(Rows, (Reference ?? []).SelectMany(RowsIn), Property);

    private protected override void Add(INamedRow row) => Comparison.Add(row);

    private protected override void End()
    {
        (Difference ?? []).SelectMany(RowsIn).ToList().ForEach(Add);
        WriteAll(Comparison.Results(Reporter).Select(fields => Output.CellRecord(fields, Output.Comparison)));
    }
}
