using EqualAreaGrid.Regridding;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Convert, "CellValue")]
[OutputType(typeof(CellValue))]
public sealed class ConvertCellValueCommand : CellRowCmdlet
{
    [Parameter(Mandatory = true, Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid ToGrid { get; set; } = null!;

    [Parameter(Position = 1), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter]
    public RegridMethod? Method { get; set; }

    [Parameter, AllowEmptyCollection, ValidateNotNull]
    public string[]? GroupBy { get; set; }

    private protected override void Begin() => InputReader.GroupBy = GroupBy ?? [];

    private protected override void End()
    {
        if (InputReader.FinishIfAny() is { } table)
        {
            this.WriteTable(Regridder.Convert(table, Property, GroupBy, ToGrid, Method, Reporter));
        }
    }
}
