using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Looks for a date such as 25/04/2023, which shows the order of day and month for all the others.</summary>
internal static class DateOrderDetector
{
    /// <summary>
    /// Reads a source until a date shows the order. A file sorted by date may have twelve days of rows before that.
    /// </summary>
    public static DateOrder Detect(Source source, BoundPlan bound)
    {
        var orders = source.Read(() => new Finder(bound)).Select(finder => finder.Order);
        return orders.FirstOrDefault(order => order != DateOrder.Unknown);
    }

    public static DateOrder Detect(IBatch rows, BoundPlan bound)
    {
        foreach (var time in bound.Times)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                string text = rows.RaggedRowError(row) is null ? rows.TextOf(row, time.Index) : "";
                var order = TimeTextParser.OrderShownBy(text.AsSpan().Trim());
                if (order != DateOrder.Unknown)
                {
                    return order;
                }
            }
        }

        return DateOrder.Unknown;
    }

    private sealed class Finder(BoundPlan bound) : IBatchConsumer
    {
        public DateOrder Order { get; private set; }

        public void Consume(IBatch batch) => Order = Detect(batch, bound);
    }
}
