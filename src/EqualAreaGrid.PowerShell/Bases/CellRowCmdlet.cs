using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that takes rows which have cell numbers already, such as statistics.</summary>
public abstract class CellRowCmdlet : GridCmdlet
{
    [Parameter(ValueFromPipeline = true), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter, GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected CellRows Rows => field ??= new(Grid, DecimalMarks.Of(Culture));

    private protected static IEnumerable<INamedRow> RowsIn(PSObject? item) =>
        item is null ? [] : (item.Items() ?? [item]).Select(PipedObjects.AsRow);

    private protected override void Process()
    {
        foreach (var row in RowsIn(InputObject))
        {
            Add(row);
        }
    }

    private protected abstract void Add(INamedRow row);
}
