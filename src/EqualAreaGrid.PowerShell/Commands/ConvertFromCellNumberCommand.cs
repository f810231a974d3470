using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.ConvertFrom, "CellNumber", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(SphereCell), typeof(DiscCell), typeof(DomeCell), typeof(CapCell))]
public sealed class ConvertFromCellNumberCommand : GridCmdlet
{
    private long _withoutCell;

    [Parameter(Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = nameof(CellNumber))]
    public object[] CellNumber { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject)), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(ParameterSetName = nameof(InputObject)), ValidateNotNullOrEmpty]
    public string Property { get; set; } = nameof(ICell.CellNumber);

    private protected override void Process()
    {
        foreach (
            object? item in ParameterSetName == nameof(CellNumber)
                ? CellNumber
                : InputObject?.Items() ?? (IEnumerable<object?>)[InputObject]
        )
        {
            try
            {
                Convert(
                    item.Unwrapped() is null or IConvertible
                        ? new FieldRow(new Field(Property, item.Unwrapped()))
                        : PSObject.AsPSObject(item).AsRow()
                );
            }
            catch (GridException fault) when (fault.Id is ErrorId.CellOutOfRange or ErrorId.MalformedValue)
            {
                WriteError(fault.ToRecord(item));
            }
        }
    }

    private protected override void End() => CellRows.WarnOfUnnumbered(_withoutCell, Reporter);

    /// <summary>Each row stands alone, so rows of several grids may follow one another.</summary>
    private void Convert(INamedRow row)
    {
        var rows = new CellRows(Grid, cellColumn: Property);
        if (rows.CellOf(row) is { } cell)
        {
            WriteObject(rows.Grid.GetCell(cell));
        }
        else
        {
            _withoutCell++;
        }
    }
}
