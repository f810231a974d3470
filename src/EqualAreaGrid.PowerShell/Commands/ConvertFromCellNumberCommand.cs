using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.ConvertFrom, "CellNumber", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(SphereCell), typeof(DiscCell), typeof(DomeCell), typeof(CapCell))]
public sealed class ConvertFromCellNumberCommand : GridCmdlet
{
    [Parameter(Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = nameof(CellNumber))]
    public object[] CellNumber { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject)), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(ParameterSetName = nameof(InputObject)), ValidateNotNullOrEmpty]
    public string Property { get; set; } = ResultNames.CellNumber;

    private CellDescriber Describer => field ??= new CellDescriber(Grid, Property, WriteObject, Reporter);

    private protected override void Process()
    {
        IEnumerable<object?>? items = ParameterSetName == nameof(CellNumber) ? CellNumber : InputObject?.AsItems();
        foreach (object? item in items ?? [InputObject])
        {
            if (item.Unwrap() is null or IConvertible)
            {
                Describer.Add(FieldRow.Of([Property], [item.Unwrap()], item));
            }
            else
            {
                InputAdapter.Feed(PSObject.AsPSObject(item), Describer);
            }
        }
    }

    private protected override void End() => Describer.Complete();
}
