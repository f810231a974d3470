using System.Globalization;
using EqualAreaGrid.Harmonics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.ConvertFrom, "SphericalHarmonic")]
[OutputType(typeof(CellValue))]
public sealed class ConvertFromSphericalHarmonicCommand : GridCmdlet
{
    [Parameter(Mandatory = true, Position = 0), GridArgument, ArgumentCompleter(typeof(GridCompleter))]
    public Grid Grid { get; set; } = null!;

    [Parameter, ValidateNotNullOrEmpty]
    public string As { get; set; } = "Value";

    [Parameter(ValueFromPipeline = true), AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private CoefficientReader InputReader => field ??= new CoefficientReader(Grid, DecimalMarks.Of(Culture), Reporter);

    private protected override void Begin() => HarmonicTransform.RequireSupportedGrid(Grid);

    private protected override void Process() => InputAdapter.Feed(InputObject, InputReader);

    private protected override void End()
    {
        foreach (var table in HarmonicSynthesis.Synthesize(InputReader, Grid, As, Reporter))
        {
            this.WriteTable(table);
        }
    }
}
