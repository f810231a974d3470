namespace EqualAreaGrid.PowerShell;

/// <summary>
/// The parameters that Measure-GridCell and Get-GridSql share. Each declares them itself, for its own parameter sets.
/// </summary>
internal interface IMeasuringParameters
{
    string[] Property { get; }

    string? Weight { get; }

    SwitchParameter Median { get; }

    double[] Percentile { get; }

    string? Distinct { get; }

    string[] GroupBy { get; }

    Period? Period { get; }

    string? TimeProperty { get; }

    SwitchParameter CaseSensitive { get; }
}

internal static class MeasuringParameters
{
    public static Measures ToMeasures(this IMeasuringParameters parameters) =>
        new()
        {
            Properties = parameters.Property,
            Weight = parameters.Weight,
            Median = parameters.Median,
            Percentiles = parameters.Percentile,
            Distinct = parameters.Distinct,
            GroupBy = parameters.GroupBy,
            Period = parameters.Period,
            TimeColumn = parameters.TimeProperty,
            CaseSensitive = parameters.CaseSensitive,
        };
}
