using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>Creates the accumulators that the measures need. A new statistic gets a line here.</summary>
internal static class AccumulatorList
{
    /// <param name="measures">What is measured.</param>
    /// <param name="grid">The grid.</param>
    /// <param name="counted">The label dictionaries of -Distinct and -MostCommon, for those that are given.</param>
    public static List<IAccumulator> For(Measures measures, Grid grid, LabelDictionary[] counted)
    {
        int properties = measures.Properties.Count;
        List<IAccumulator> accumulators = [new CountAccumulator(grid)];
        if (properties > 0)
        {
            accumulators.Add(new MomentsAccumulator(properties));
        }

        if (QuantilesOf(measures) is [_, ..] quantiles)
        {
            accumulators.Add(new QuantileAccumulator(properties, quantiles));
        }

        if (measures.Weight is not null)
        {
            accumulators.Add(new WeightAccumulator(properties));
        }

        if (measures.Distinct is not null)
        {
            accumulators.Add(new DistinctAccumulator(column: 0));
        }

        if (measures.MostCommon is not null)
        {
            accumulators.Add(new MostCommonAccumulator(counted.Length - 1, counted[^1]));
        }

        return accumulators;
    }

    /// <summary>
    /// The names of the optional result columns that the measures add. A group may not have one of them.
    /// </summary>
    public static IEnumerable<string> OptionalNames(Measures measures) =>
        [
            .. measures.Percentiles.Select(ResultNames.Percentile),
            .. measures.Distinct is null ? [] : new[] { ResultNames.DistinctCount },
            .. measures.MostCommon is null ? [] : new[] { ResultNames.MostCommon, ResultNames.MostCommonCount },
            .. measures.Period is null ? [] : new[] { ResultNames.Period },
        ];

    /// <summary>Validates the requested median and percentiles, and returns them.</summary>
    public static Quantile[] QuantilesOf(Measures measures)
    {
        List<Quantile> quantiles = measures.Median ? [new Quantile(ResultNames.Median, 50)] : [];
        foreach (double percent in measures.Percentiles.Distinct())
        {
            if (percent is not (>= 0 and <= 100))
            {
                throw new GridException(ErrorId.InvalidArgument, $"A percentile is from 0 to 100, not {percent}.");
            }

            quantiles.Add(new Quantile(ResultNames.Percentile(percent), percent));
        }

        if (quantiles.Count > 0 && measures.Properties.Count == 0)
        {
            string reason = measures.Median
                ? "-Median needs a -Property to take the median of"
                : "-Percentile needs a -Property";
            throw new GridException(ErrorId.InvalidArgument, $"{reason}.");
        }

        return [.. quantiles];
    }
}
