using System.Globalization;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Tests;

/// <summary>What the tests of smoothing and of hot spots share.</summary>
public abstract class NeighborhoodTest
{
    private protected Recorder Reports { get; } = new();

    protected static CellTable TableOf(Grid grid, string name, long[] cells, double[] values) =>
        CellTable.Of(
            TableKind.Rows,
            grid,
            cells.Length,
            row => cells[row],
            [new DoubleColumn(name, ColumnRole.Value, values)]
        );

    protected static long[] CellsIn(CellTable table) => [.. Enumerable.Range(0, table.RowCount).Select(table.CellAt)];

    protected static double[] NumbersIn(CellTable table, string name) =>
        [.. Enumerable.Range(0, table.RowCount).Select(table.Require(name).NumberAt)];

    /// <summary>A column of a file in tests/data/reference, from the lines that start in a given way.</summary>
    protected static double[] Reference(string file, string column, string start = "")
    {
        string[] lines = File.ReadAllLines(Repository.Fixture("reference", file));
        int index = Array.IndexOf(lines[0].Split(','), column);
        var chosen = lines.Skip(1).Where(line => line.StartsWith(start, StringComparison.Ordinal));
        double[] numbers =
        [
            .. chosen.Select(line => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture)),
        ];
        Assert.NotEmpty(numbers);
        return numbers;
    }
}
