using EqualAreaGrid.Binning;
using EqualAreaGrid.Cells;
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
        new(Grid.Parse(grid), new Dictionary<Axis, string>()) { Files = files ?? new() };

    public static CellValues Values(string grid, IEnumerable<(long Cell, double? Value)> values)
    {
        var all = new CellValues(new(Grid.Parse(grid)), "v");
        foreach (var (cell, value) in values)
        {
            all.Add(new FieldRow(new("CellNumber", cell), new("v", value)));
        }

        return all;
    }
}
