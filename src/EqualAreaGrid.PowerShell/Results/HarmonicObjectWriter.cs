using EqualAreaGrid.Harmonics;

namespace EqualAreaGrid.PowerShell;

/// <summary>Writes harmonic coefficients and power spectra to the pipeline.</summary>
internal static class HarmonicObjectWriter
{
    private static readonly ViewColumn[] CoefficientColumns =
    [
        ViewColumn.Number(HarmonicNames.Degree),
        ViewColumn.Number(HarmonicNames.Order),
        ViewColumn.Number(HarmonicNames.Real, "G6"),
        ViewColumn.Number(HarmonicNames.Imaginary, "G6"),
    ];

    private static readonly ViewColumn[] SpectrumColumns =
    [
        ViewColumn.Number(HarmonicNames.Degree),
        ViewColumn.Number(HarmonicNames.Power, "G6"),
    ];

    public static void WriteHarmonics(this PSCmdlet cmdlet, HarmonicAnalysis analysis, IEnumerable<object?[]> rows)
    {
        string[] names = Array.ConvertAll(analysis.ColumnNames, CustomObjects.SafePropertyName);
        var labels = names.Take(analysis.LabelNames.Length).Select(ViewColumn.Text);
        var numbers = analysis.IsSpectrum ? SpectrumColumns : CoefficientColumns;
        var rowClass = analysis.IsSpectrum ? typeof(HarmonicPower) : typeof(HarmonicCoefficient);
        var view = new FormatView([.. labels, .. numbers], ViewShape.SizedTable);
        var factory = new ResultRowFactory(cmdlet, ResultType.ForView(rowClass, HarmonicNames.Degree), view, names);
        foreach (object?[] values in rows)
        {
            cmdlet.WriteObject(factory.CreateWithValues(values));
        }
    }
}
