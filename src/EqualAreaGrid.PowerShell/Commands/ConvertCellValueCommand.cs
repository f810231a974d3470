using EqualAreaGrid.Cells;
using EqualAreaGrid.Regridding;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.Convert, "CellValue")]
[OutputType(Output.Value)]
public sealed class ConvertCellValueCommand : CellRowCmdlet
{
    [Parameter(Mandatory = true, Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid ToGrid { get; set; } = null!;

    [Parameter(Position = 1), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter]
    public RegridMethod? Method { get; set; }

    private CellValues Values => field ??= new(Rows, Property);

    private protected override void Add(INamedRow row) => Values.Add(row);

    private protected override void End() =>
        WriteAll(
            Regridder
                .Convert(Values, ToGrid, Method, Reporter)
                .Select(fields => Output.CellRecord(fields, Output.Value))
        );
}
