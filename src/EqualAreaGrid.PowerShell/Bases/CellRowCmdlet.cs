using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that takes rows which have cell numbers already, or files of them, as a cell table.</summary>
public abstract class CellRowCmdlet : GridCmdlet
{
    [Parameter(ValueFromPipeline = true), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter, GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    /// <summary>Has all that was piped.</summary>
    private protected CellTableReader Input => field ??= NewReader();

    private CellNumberParser Numbers => field ??= new CellNumberParser(Grid);

    /// <summary>All the readers of one command are held to one grid.</summary>
    private protected CellTableReader NewReader() => new(Numbers, DecimalMarks.Of(Culture), Reporter);

    private protected override void Process() => Objects.Feed(InputObject, Input);
}
