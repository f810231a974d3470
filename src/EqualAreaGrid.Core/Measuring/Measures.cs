namespace EqualAreaGrid;

/// <summary>What to measure in each cell, beside the number of rows.</summary>
public sealed class Measures
{
    /// <summary>The columns whose count, sum, average, extremes and standard deviation are wanted.</summary>
    public IReadOnlyList<string> Properties { get; set; } = [];

    /// <summary>The columns to group by. A cell has a result row for each combination of their labels.</summary>
    public IReadOnlyList<string> GroupBy { get; set; } = [];

    /// <summary>The column of weights, if a sum of weights and a weighted average are wanted.</summary>
    public string? Weight { get; set; }

    /// <summary>Whether to add the exact median, for which every value is kept in memory.</summary>
    public bool Median { get; set; }

    /// <summary>The exact percentiles to add, each from 0 to 100. Every value is kept in memory.</summary>
    public IReadOnlyList<double> Percentiles { get; set; } = [];

    /// <summary>The column whose distinct labels are counted.</summary>
    public string? Distinct { get; set; }

    /// <summary>The column whose most common label is wanted.</summary>
    public string? MostCommon { get; set; }

    /// <summary>The period of time to group by. It becomes the result column Period.</summary>
    public Period? Period { get; set; }

    /// <summary>The column of times for <see cref="Period"/>; by default it is found by its name.</summary>
    public string? TimeColumn { get; set; }

    /// <summary>Whether cells without rows are listed too.</summary>
    public bool IncludeEmpty { get; set; }

    /// <summary>Whether labels that differ only in case are different groups.</summary>
    public bool CaseSensitive { get; set; }
}
