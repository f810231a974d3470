using EqualAreaGrid.Harmonics;

namespace EqualAreaGrid.PowerShell;

/// <summary>Writes harmonic coefficients and power spectra to the pipeline.</summary>
internal static class HarmonicObjects
{
    private static readonly ViewColumn[] OfCoefficients =
    [
        ViewColumn.Number(HarmonicNames.Degree),
        ViewColumn.Number(HarmonicNames.Order),
        ViewColumn.Number(HarmonicNames.Real, "G6"),
        ViewColumn.Number(HarmonicNames.Imaginary, "G6"),
    ];

    private static readonly ViewColumn[] OfSpectra =
    [
        ViewColumn.Number(HarmonicNames.Degree),
        ViewColumn.Number(HarmonicNames.Power, "G6"),
    ];

    public static void WriteHarmonics(this PSCmdlet cmdlet, HarmonicAnalysis analysis, IEnumerable<object?[]> rows)
    {
        string[] names = Array.ConvertAll(analysis.ColumnNames, CustomObjects.PropertyName);
        var labels = names.Take(analysis.LabelNames.Length).Select(ViewColumn.Text);
        var figures = analysis.IsSpectrum ? OfSpectra : OfCoefficients;
        var rowClass = analysis.IsSpectrum ? typeof(HarmonicPower) : typeof(HarmonicCoefficient);
        var view = new View([.. labels, .. figures], ViewShape.SizedTable);
        var maker = new RowMaker(cmdlet, ResultType.Derived(rowClass, HarmonicNames.Degree), view, names);
        foreach (object?[] values in rows)
        {
            cmdlet.WriteObject(maker.Holding(values));
        }
    }
}
