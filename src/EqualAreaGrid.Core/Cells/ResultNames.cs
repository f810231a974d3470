using System.Globalization;

namespace EqualAreaGrid.Cells;

/// <summary>
/// The names of the columns that results have. They are public contract, and stored files depend on them.
/// </summary>
internal static class ResultNames
{
    public const string Grid = nameof(Grid);
    public const string CellNumber = nameof(CellNumber);

    public const string Count = nameof(Count);
    public const string Density = nameof(Density);
    public const string Property = nameof(Property);
    public const string ValueCount = nameof(ValueCount);
    public const string Sum = nameof(Sum);
    public const string Average = nameof(Average);
    public const string Minimum = nameof(Minimum);
    public const string Maximum = nameof(Maximum);
    public const string StandardDeviation = nameof(StandardDeviation);
    public const string Median = nameof(Median);
    public const string WeightSum = nameof(WeightSum);
    public const string WeightedAverage = nameof(WeightedAverage);

    public const string DistinctCount = nameof(DistinctCount);
    public const string MostCommon = nameof(MostCommon);
    public const string MostCommonCount = nameof(MostCommonCount);
    public const string Period = nameof(Period);

    public const string ReferenceValue = nameof(ReferenceValue);
    public const string DifferenceValue = nameof(DifferenceValue);
    public const string Difference = nameof(Difference);
    public const string Ratio = nameof(Ratio);

    public const string Coverage = nameof(Coverage);

    public static readonly string[] Counts = [Count, ValueCount];

    /// <summary>The statistics that are 0, rather than missing, in a cell without rows.</summary>
    public static readonly string[] ZeroWhenEmpty = [Count, Density];

    public static readonly string[] Statistics =
    [
        Density,
        Sum,
        Average,
        Minimum,
        Maximum,
        StandardDeviation,
        Median,
        WeightSum,
        WeightedAverage,
    ];

    public static readonly string[] Comparisons = [ReferenceValue, DifferenceValue, Difference, Ratio];

    /// <summary>The name of a percentile's column, such as P5 or P99_9.</summary>
    public static string Percentile(double percent) =>
        "P"
        + ((decimal)percent).ToString("0.############################", CultureInfo.InvariantCulture).Replace('.', '_');

    public static bool IsPercentile(string name) =>
        name is ['P' or 'p', >= '0' and <= '9', ..] && name.Skip(1).All(c => c is (>= '0' and <= '9') or '_');

    /// <summary>Whether the names contain a name, ignoring case.</summary>
    public static bool ContainsName(this string[] names, string name) => names.IndexOfName(name) >= 0;

    /// <summary>The index of a name, ignoring case; −1 if it is not there.</summary>
    public static int IndexOfName(this string[] names, string name) =>
        Array.FindIndex(names, other => Text.SameName(name, other));
}
