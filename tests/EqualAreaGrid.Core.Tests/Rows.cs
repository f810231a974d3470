using System.Globalization;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

/// <summary>Shorthand for making rows and plans.</summary>
internal static class Rows
{
    public static INamedRow Of(object properties) =>
        new FieldRow([
            .. properties
                .GetType()
                .GetProperties()
                .Select(property => new Field(property.Name, property.GetValue(properties))),
        ]);

    public static object Get(this IEnumerable<Field> fields, string name) =>
        fields.Single(field => field.Name == name).Value;

    public static BinningPlan Plan(string grid = "sreag:18", TableOptions files = null) =>
        new(Grid.Parse(grid), new Dictionary<Axis, string>()) { TableOptions = files ?? new() };

    public static CellNumberColumn NewColumn(string name, string grid = "sreag:18") => new(name, Plan(grid));

    /// <summary>Rows with cell numbers, read as they are when they come back through the pipeline.</summary>
    public static CellTable Table(string grid, IEnumerable<INamedRow> rows)
    {
        var reader = new CellTableReader(new CellNumberParser(Grid.Parse(grid)), DecimalMark.Unknown, new Recorder());
        foreach (var row in rows)
        {
            reader.Add(row);
        }

        return reader.Finish();
    }

    public static CellTable Measure(BinningPlan plan, Measures measures, Action<IBinner> feed, Recorder recorder = null)
    {
        var measurer = new CellMeasurer(plan, recorder ?? new Recorder(), measures);
        feed(measurer);
        var table = measurer.Table();
        measurer.Complete();
        return table;
    }

    public static List<Field[]> ToRows(this CellTable table) =>
        [.. Enumerable.Range(0, table.RowCount).Select(row => table.FieldsOf(row).ToArray())];

    public static double? Number(this IEnumerable<Field> fields, string name) =>
        fields.Get(name) is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;
}
