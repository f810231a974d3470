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

    private CellTableReader ReferenceRows => field ??= NewReader();

    /// <summary>The reference comes first, so that a grid that it names holds for the other side too.</summary>
    private protected override void Begin() => Read(Reference, ReferenceRows);

    private protected override void End()
    {
        Read(Difference, Input);
        if (Input.FinishIfAny() is { } difference)
        {
            this.WriteTable(Comparisons.Compare(ReferenceRows.Finish(), difference, Property));
        }
    }

    private void Read(PSObject[]? items, CellTableReader reader)
    {
        foreach (var item in items ?? [])
        {
            Objects.Feed(item, reader);
        }

        reader.Flush();
    }
}
