namespace EqualAreaGrid.Measuring;

/// <summary>The figures of a cell table that is to be merged, each checked as it is read.</summary>
internal sealed class StoredStatistics(CellTable table)
{
    private const double LargestCount = 1e18;

    public static GridException Invalid(string reason) =>
        new(ErrorId.InvalidStatistic, $"A row is not a statistic from Measure-GridCell: {reason}.");

    /// <summary>A column whose fields must be there when they are asked for. Until then, it need not exist.</summary>
    public Func<int, double> Figure(string name)
    {
        var column = table.Find(name);
        return row =>
        {
            double number = (column ?? table.Require(name)).NumberAt(row);
            return double.IsNaN(number) ? throw Invalid($"its {name} is missing") : number;
        };
    }

    public Func<int, long> Count(string name)
    {
        var figure = Figure(name);
        return row =>
        {
            double number = figure(row);
            bool isCount = number is >= 0 and < LargestCount && number % 1 == 0;
            return isCount ? (long)number : throw Invalid($"its {name} is no count");
        };
    }
}
