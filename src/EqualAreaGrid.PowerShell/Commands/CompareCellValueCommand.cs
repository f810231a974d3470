using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Compare, "CellValue")]
[OutputType(typeof(CellComparison))]
public sealed class CompareCellValueCommand : CellRowCmdlet
{
    [Parameter(Mandatory = true, Position = 0), AllowNull, AllowEmptyCollection]
    public PSObject[]? Reference { get; set; }

    [Parameter(Position = 1), AllowNull, AllowEmptyCollection]
    public PSObject[]? Difference { get; set; }

    [Parameter(Position = 2), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    private CellTableReader ReferenceReader => field ??= CreateReader();

    /// <summary>Reads the reference first, so that the grid that it names applies to the other side too.</summary>
    private protected override void Begin() => ReferenceReader.AddArgument(Reference, this, InputAdapter);

    private protected override void End()
    {
        InputReader.AddArgument(Difference, this, InputAdapter);
        if (InputReader.FinishIfAny() is { } difference)
        {
            this.WriteTable(Comparisons.Compare(ReferenceReader.Finish(), difference, Property));
        }
    }
}
