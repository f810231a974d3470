using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Looks for a date such as 25/04/2023, which shows the order of day and month for all the others.</summary>
internal static class DateOrders
{
    /// <summary>Reads a source until one shows. A file sorted by date may have twelve days of rows before it.</summary>
    public static DateOrder ShownIn(Source source, RowReader reader)
    {
        var orders = source.Read(() => new Finder(reader)).Select(finder => finder.Order);
        return orders.FirstOrDefault(order => order != DateOrder.Unknown);
    }

    public static DateOrder ShownIn(IBatch rows, RowReader reader)
    {
        foreach (var time in reader.Times)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                string text = rows.MisfitOf(row) is null ? rows.TextOf(row, time.Index) : "";
                var order = TimeText.OrderShownBy(text.AsSpan().Trim());
                if (order != DateOrder.Unknown)
                {
                    return order;
                }
            }
        }

        return DateOrder.Unknown;
    }

    private sealed class Finder(RowReader reader) : IBatchReader
    {
        public DateOrder Order { get; private set; }

        public void Fill(IBatch batch) => Order = ShownIn(batch, reader);
    }
}
