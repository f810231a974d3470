using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.PowerShell;

/// <summary>Chooses what the view of a result shows: all that was asked for, and as much more as fits.</summary>
internal static class TableViews
{
    private const int UsualWidth = 80;
    private const int RowsMeasured = 256;

    private static readonly string[] NeverShown =
    [
        Names.Grid,
        nameof(SphereCell.Longitude360),
        Names.ValueCount,
        Names.Sum,
        Names.StandardDeviation,
    ];

    private static readonly string[] Polar = [nameof(CapCell.Range), nameof(CapCell.Azimuth)];

    /// <param name="page">The first rows, by which the widths are judged.</param>
    /// <param name="hostWidth">A table that is wider than this would cut its numbers, and becomes a list.</param>
    public static View Of(CellTable page, int hostWidth)
    {
        var shown = page.Columns.Where(column => IsShown(column, page)).ToList();
        var widths = shown.ToDictionary(column => column, column => WidthOf(column, page));
        var kept = shown;
        foreach (var isDispensable in DispensableIn(page))
        {
            if (WidthOfAll(kept) >= UsualWidth)
            {
                kept = kept.FindAll(column => !isDispensable(column));
            }
        }

        if (WidthOfAll(kept) >= hostWidth)
        {
            return new View([.. shown.Select(ViewColumnOf)], ViewShape.List);
        }

        return new View([.. kept.Select(ViewColumnOf)], ViewShape.SizedTable);

        int WidthOfAll(List<CellColumn> columns) => columns.Sum(column => widths[column] + 1) - 1;
    }

    /// <summary>The width of the terminal, or the usual one if it is narrower or there is none.</summary>
    public static int HostWidth(this PSCmdlet cmdlet)
    {
        try
        {
            return Math.Max(UsualWidth, cmdlet.Host.UI?.RawUI?.BufferSize.Width ?? 0);
        }
        catch (Exception fault) when (fault is RuntimeException or NotImplementedException or IOException)
        {
            return UsualWidth;
        }
    }

    /// <summary>What gives way in a table that is too wide, in that order.</summary>
    private static Func<CellColumn, bool>[] DispensableIn(CellTable page)
    {
        bool isWeighted = page.Find(Names.WeightedAverage) is not null;
        return
        [
            column => column.Role == Role.Statistic && column.Name is Names.Density or Names.Minimum or Names.Maximum,
            column => column.Role == Role.Statistic && column.Name == NeighborhoodNames.PValue,
            column => column.Role == Role.Cell && column.Name != Names.CellNumber,
            column => isWeighted && column.Name == Names.Average,
        ];
    }

    private static bool IsShown(CellColumn column, CellTable page)
    {
        if (column.Role is Role.Group or Role.Value)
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

        bool isSecondPosition = page.Grid.Surface.IsOnEarth && Polar.Include(column.Name);
        bool isDensityBesideValues = column.Name == Names.Density && page.InRole(Role.Subject).Length > 0;
        return !isSecondPosition && !isDensityBesideValues && !NeverShown.Include(column.Name);
    }

    private static ViewColumn ViewColumnOf(CellColumn column)
    {
        string name = CustomObjects.PropertyName(column.Name);
        return column.Role switch
        {
            Role.Group or Role.Subject => ViewColumn.Text(name),
            Role.Cell when name == Names.CellNumber => ViewColumn.Number(name),
            Role.Cell => ViewColumn.Coordinate(name),
            Role.Count => ViewColumn.Number(name, "0.###"),
            _ when column is ObjectColumn || name == Comparisons.Status => ViewColumn.Text(name),
            _ => ViewColumn.Number(name, FormatOf(column)),
        };
    }

    private static string FormatOf(CellColumn column) =>
        column.Name switch
        {
            _ when column.Role == Role.Value => "G6",
            Names.Coverage => "F3",
            NeighborhoodNames.ZScore => "F2",
            NeighborhoodNames.PValue or NeighborhoodNames.AdjustedPValue => "G3",
            Names.Density or Names.Ratio => "G4",
            Names.WeightSum or Names.ReferenceValue or Names.DifferenceValue or Names.Difference => "G6",
            _ => "G5",
        };

    /// <summary>Later rows may lie elsewhere, so a cell's number and centre count at their widest.</summary>
    private static int WidthOf(CellColumn column, CellTable page)
    {
        var shown = ViewColumnOf(column);
        IEnumerable<object?> values = column switch
        {
            { Role: Role.Cell, Name: Names.CellNumber } => [page.Grid.LastCell],
            { Role: Role.Cell, Name: nameof(DiscCell.Range) } => [page.Grid.Surface.Rim],
            { Role: Role.Cell, Name: nameof(SphereCell.Longitude) } => [-180.0],
            { Role: Role.Cell } => [-90.0],
            _ => Enumerable.Range(0, Math.Min(page.RowCount, RowsMeasured)).Select(row => column[row]),
        };
        return Math.Max(shown.Heading.Length, values.Max(value => shown.Show(value, page.Grid.Id).Length));
    }
}
