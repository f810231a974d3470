using EqualAreaGrid.Measuring;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>One value for each of some cells: what maps, comparisons and regridding work on.</summary>
/// <param name="rows">Reads the rows.</param>
/// <param name="property">The column to take; by default the main one of a result, or else none.</param>
internal sealed class CellValues(CellRows rows, string? property)
{
    private static readonly string[] MainColumns = ["Average", "Count", "Difference"];

    private readonly Dictionary<long, double?> _values = [];
    private long[]? _cells;
    private INamedRow? _previous;
    private long _withoutCell;

    public Grid Grid => rows.Grid;

    public string? Property { get; private set; } = property;

    /// <summary>What was measured, where the rows are statistics of a property.</summary>
    public string? Subject { get; private set; }

    public int Count => _values.Count;

    public double? this[long cell] => _values.GetValueOrDefault(cell);

    /// <summary>In order.</summary>
    public IReadOnlyList<long> Cells => _cells ??= [.. _values.Keys.OrderBy(cell => cell)];

    /// <summary>Takes a row's value, and gives its cell.</summary>
    public long? Add(INamedRow row)
    {
        if (rows.CellOf(row) is not { } cell)
        {
            _withoutCell++;
            return null;
        }

        if (_previous is null)
        {
            var columns = Column.AllOf(row);
            string? wanted = Property ?? MainColumn(columns);
            Property =
                wanted is not null && Column.IndexOf(columns, wanted) is >= 0 and int index
                    ? columns[index].Name
                    : wanted;
            Subject =
                row.TryGet("Property", out object? subject) && Property is not ("Count" or "Density")
                    ? Text.Of(subject)
                    : null;
        }

        if (!_values.TryAdd(cell, Property is null ? null : rows.ValueOf(row, Property)))
        {
            throw new GridException(
                ErrorId.SeveralRowsPerCell,
                $"Cell {cell} has several rows, and one value per cell is needed. {HowToChoose(row)}"
            );
        }

        (_previous, _cells) = (row, null);
        return cell;
    }

    public string RequireProperty() =>
        Property
        ?? (
            Count == 0
                ? "Count"
                : throw new GridException(
                    ErrorId.ColumnNotFound,
                    $"The rows have no Average and no Count. Name the column to use with -Property."
                )
        );

    public void Close(IReporter reporter) => CellRows.WarnOfUnnumbered(_withoutCell, reporter);

    /// <summary>A statistic's Average or Count, a comparison's Difference, or the value that was regridded.</summary>
    private static string? MainColumn(Column[] columns) =>
        Array.Find(MainColumns, name => Column.IndexOf(columns, name) >= 0)
        ?? (columns is [{ Name: "Grid" }, .., var value, { Name: "Coverage" }] ? value.Name : null);

    /// <summary>Statistics come in cell order, so the row before shows what tells the two apart.</summary>
    private string HowToChoose(INamedRow row)
    {
        var (name, value) = row.Fields.FirstOrDefault(field =>
            (field.Name == "Property" || !StatisticLayout.IsOwn(field.Name, Grid))
            && _previous!.TryGet(field.Name, out object? before)
            && Text.Of(before) != Text.Of(field.Value)
        );
        return !row.TryGet("Density", out _) ? "Summarise them first with Measure-GridCell."
            : name is null ? "Add up several runs with Merge-CellStatistic."
            : $"Choose with Where-Object {(name.All(char.IsLetterOrDigit) ? name : Text.Quoted(name))} -eq {Text.Quoted(Text.Of(value).Replace("'", "''"))}.";
    }
}
