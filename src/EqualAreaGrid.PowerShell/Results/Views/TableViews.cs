using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

/// <summary>Chooses the columns of a result's view: all that the user asked for, and as many more as fit.</summary>
internal static class TableViews
{
    private const int DefaultWidth = 80;
    private const int RowsMeasured = 256;

    private static readonly string[] NeverShown =
    [
        ResultNames.Grid,
        nameof(SphereCell.Longitude360),
        ResultNames.ValueCount,
        ResultNames.Sum,
        ResultNames.StandardDeviation,
    ];

    private static readonly string[] PolarColumns = [nameof(CapCell.Range), nameof(CapCell.Azimuth)];

    /// <param name="page">The first rows, from which column widths are estimated.</param>
    /// <param name="hostWidth">The terminal's width. A wider table would cut numbers, so it becomes a list.</param>
    public static FormatView Create(CellTable page, int hostWidth)
    {
        var shown = page.Columns.Where(column => IsShown(column, page)).ToList();
        var widths = shown.ToDictionary(column => column, column => WidthOf(column, page));
        var kept = shown;
        foreach (var shouldDrop in DropOrder(page))
        {
            if (WidthOfAll(kept) >= DefaultWidth)
            {
                kept = kept.FindAll(column => !shouldDrop(column));
            }
        }

        if (WidthOfAll(kept) >= hostWidth)
        {
            return new FormatView([.. shown.Select(ViewColumnOf)], ViewShape.List);
        }

        return new FormatView([.. kept.Select(ViewColumnOf)], ViewShape.SizedTable);

        int WidthOfAll(List<CellColumn> columns) => columns.Sum(column => widths[column] + 1) - 1;
    }

    /// <summary>The terminal's width; the default width if the terminal is narrower or there is none.</summary>
    public static int HostWidth(this PSCmdlet cmdlet)
    {
        try
        {
            return Math.Max(DefaultWidth, cmdlet.Host.UI?.RawUI?.BufferSize.Width ?? 0);
        }
        catch (Exception error) when (error is RuntimeException or NotImplementedException or IOException)
        {
            return DefaultWidth;
        }
    }

    /// <summary>The sets of columns to drop from a table that is too wide, in the order in which they go.</summary>
    private static Func<CellColumn, bool>[] DropOrder(CellTable page)
    {
        bool isWeighted = page.Find(ResultNames.WeightedAverage) is not null;
        return
        [
            column =>
                column.Role == ColumnRole.Statistic
                && column.Name is ResultNames.Density or ResultNames.Minimum or ResultNames.Maximum,
            column => column.Role == ColumnRole.Statistic && column.Name == NeighborhoodNames.PValue,
            column => column.Role == ColumnRole.Cell && column.Name != ResultNames.CellNumber,
            column => isWeighted && column.Name == ResultNames.Average,
        ];
    }

    private static bool IsShown(CellColumn column, CellTable page)
    {
        if (column.Role is ColumnRole.Group or ColumnRole.Value)
        {
            return true;
        }

        if (
            page.Grid.Surface.Frame is not null
            && column.Name is nameof(SphereCell.Latitude) or nameof(SphereCell.Longitude)
        )
        {
            return false;
        }

        bool isSecondPosition = page.Grid.Surface.HasLatLon && PolarColumns.ContainsName(column.Name);
        bool isDensityBesideValues =
            column.Name == ResultNames.Density && page.ColumnsWithRole(ColumnRole.MeasuredProperty).Length > 0;
        return !isSecondPosition && !isDensityBesideValues && !NeverShown.ContainsName(column.Name);
    }

    private static ViewColumn ViewColumnOf(CellColumn column)
    {
        string name = CustomObjects.SafePropertyName(column.Name);
        return column.Role switch
        {
            ColumnRole.Group or ColumnRole.MeasuredProperty => ViewColumn.Text(name),
            ColumnRole.Cell when name == ResultNames.CellNumber => ViewColumn.Number(name),
            ColumnRole.Cell => ViewColumn.Coordinate(name),
            ColumnRole.Count => ViewColumn.Number(name, "0.###"),
            _ when column is ObjectColumn || name == Comparisons.Status => ViewColumn.Text(name),
            _ => ViewColumn.Number(name, FormatOf(column)),
        };
    }

    private static string FormatOf(CellColumn column) =>
        column.Name switch
        {
            _ when column.Role == ColumnRole.Value => "G6",
            ResultNames.Coverage => "F3",
            NeighborhoodNames.ZScore => "F2",
            NeighborhoodNames.PValue or NeighborhoodNames.AdjustedPValue => "G3",
            ResultNames.Density or ResultNames.Ratio => "G4",
            ResultNames.WeightSum
            or ResultNames.ReferenceValue
            or ResultNames.DifferenceValue
            or ResultNames.Difference => "G6",
            _ => "G5",
        };

    /// <summary>Later rows may lie anywhere, so the cell number and centre are measured at their widest.</summary>
    private static int WidthOf(CellColumn column, CellTable page)
    {
        var shown = ViewColumnOf(column);
        IEnumerable<object?> values = column switch
        {
            { Role: ColumnRole.Cell, Name: ResultNames.CellNumber } => [page.Grid.LastCell],
            { Role: ColumnRole.Cell, Name: nameof(DiscCell.Range) } => [page.Grid.Surface.Rim],
            { Role: ColumnRole.Cell, Name: nameof(SphereCell.Longitude) } => [-180.0],
            { Role: ColumnRole.Cell } => [-90.0],
            _ => Enumerable.Range(0, Math.Min(page.RowCount, RowsMeasured)).Select(row => column[row]),
        };
        return Math.Max(shown.Heading.Length, values.Max(value => shown.FormatValue(value, page.Grid.Id).Length));
    }
}
