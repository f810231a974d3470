using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

/// <summary>A cmdlet that reads rows with cell numbers, piped or from files, into a cell table.</summary>
public abstract class CellRowCmdlet : GridCmdlet
{
    [Parameter(ValueFromPipeline = true), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter, GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid? Grid { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    /// <summary>The reader that collects the pipeline input.</summary>
    private protected CellTableReader InputReader => field ??= CreateReader();

    private CellNumberParser CellNumbers => field ??= new CellNumberParser(Grid);

    /// <summary>Creates a reader. All of a command's readers share one parser, and so must agree on the grid.</summary>
    private protected CellTableReader CreateReader() => new(CellNumbers, DecimalMarks.Of(Culture), Reporter);

    private protected override void Process() => InputAdapter.Feed(InputObject, InputReader);
}
