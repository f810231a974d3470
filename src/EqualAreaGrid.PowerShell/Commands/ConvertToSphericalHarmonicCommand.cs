using EqualAreaGrid.Harmonics;

namespace EqualAreaGrid.PowerShell;

[Cmdlet(VerbsData.ConvertTo, "SphericalHarmonic")]
[OutputType(typeof(HarmonicCoefficient), typeof(HarmonicPower))]
public sealed class ConvertToSphericalHarmonicCommand : CellRowCmdlet
{
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Property { get; set; }

    [Parameter(Mandatory = true), ValidateRange(0, Coefficients.MaxSupportedDegree), IntegerArgument]
    public int MaxDegree { get; set; }

    [Parameter]
    public SwitchParameter PowerSpectrum { get; set; }

    private protected override void End()
    {
        if (InputReader.FinishIfAny() is { RowCount: > 0 } table)
        {
            var analysis = new HarmonicAnalysis(table, Property, PowerSpectrum);
            this.WriteHarmonics(analysis, analysis.Rows(MaxDegree, Reporter));
        }
    }
}
