using System.ComponentModel;
using System.Globalization;
using EqualAreaGrid.Cells;
using EqualAreaGrid.PowerShell;
using EqualAreaGrid.Surfaces;

namespace EqualAreaGrid;

/// <summary>Formats fields for the default views. It is public only so that their script blocks can call it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    internal const int MinAngleDecimals = 4;
    internal const int MinRangeDecimals = 2;

    private static readonly string[] ColumnsAfterValue =
    [
        ResultNames.Coverage,
        NeighborhoodNames.NeighborCount,
        NeighborhoodNames.ZScore,
    ];

    private static GridFormats? _lastFormats;

    /// <summary>A field as text, without control characters that a terminal would act on.</summary>
    public static string Text(object? value) => EqualAreaGrid.Text.Printable(EqualAreaGrid.Text.Of(value.Unwrap()));

    /// <summary>An angle, with enough decimals to tell the cells of a grid apart.</summary>
    public static string Angle(object? value, object? grid) => Number(value, GetFormats(grid).Angle);

    /// <summary>A range, with enough decimals to tell the rings of a grid apart.</summary>
    public static string Range(object? value, object? grid) => Number(value, GetFormats(grid).Range);

    /// <summary>
    /// A field, padded to the greatest width that its property can have on the grid. A streamed table needs this, since
    /// it takes its column widths from its first rows.
    /// </summary>
    public static string Padded(object? field, string property, object? grid)
    {
        var formats = GetFormats(grid);
        string widest = property switch
        {
            "CellNumber" or "FirstCell" => Text(formats.LastCell),
            "Ring" => Text(formats.LastRing),
            "Longitude" or "West" or "East" => Number(-180.0, formats.Angle),
            "Range" => Number(formats.Rim, formats.Range),
            "Offset" => Number(-1.0, formats.Angle),
            _ => Number(-90.0, formats.Angle),
        };
        return Text(field).PadLeft(widest.Length);
    }

    /// <summary>The group columns of a statistic that came from a job, each as name=value.</summary>
    public static string Groups(PSObject row) => FormatPairs(UserColumnsBefore([ResultNames.Count], row), Text);

    /// <summary>The value of a regridded, smoothed or hot-spot row that came from a job, as name=value.</summary>
    public static string Value(PSObject row) =>
        FormatPairs(UserColumnsBefore(ColumnsAfterValue, row), value => Number(value, "G6"));

    /// <summary>Formats a number in the current culture. Anything else is shown as text.</summary>
    public static string Number(object? value, string format) =>
        value.Unwrap() is IFormattable number ? number.ToString(format, CultureInfo.CurrentCulture) : Text(value);

    private static IEnumerable<PSPropertyInfo> UserColumnsBefore(string[] ends, PSObject row)
    {
        string[] locationNames = CellLocationColumns.NamesOn(Grid.Parse(Text(row.Properties[ResultNames.Grid].Value)));

        // The columns that a job adds come before Grid.
        var fromGrid = row.Properties.SkipWhile(column => column.Name != ResultNames.Grid);
        return fromGrid
            .TakeWhile(column => !ends.Contains(column.Name))
            .Where(column => !locationNames.ContainsName(column.Name));
    }

    private static string FormatPairs(IEnumerable<PSPropertyInfo> columns, Func<object?, string> format) =>
        string.Join(", ", columns.Select(column => $"{Text(column.Name)}={format(column.Value)}"));

    private static GridFormats GetFormats(object? grid)
    {
        string id = Text(grid);
        var formats = _lastFormats;
        if (formats?.Id != id)
        {
            formats = CreateFormats(id);
            _lastFormats = formats;
        }

        return formats;
    }

    private static GridFormats CreateFormats(string id)
    {
        try
        {
            var grid = Grid.Parse(id);

            // No ring has more than 8 cells for each ring of its grid.
            double degrees = 360.0 / 8 / grid.Rings;
            if (grid.Surface is Cap cap)
            {
                degrees = Math.Min(degrees, cap.ArcOf(grid.Resolution));
            }

            string angle = FormatFor(degrees, MinAngleDecimals);
            string range = FormatFor(grid.Resolution, MinRangeDecimals);
            return new GridFormats(id, angle, range, grid.LastCell, grid.Rings, grid.Surface.Rim);
        }
        catch (GridException)
        {
            // A script may have set Grid to anything.
            return new GridFormats(id, "G7", "G7", LastCell: 0, LastRing: 0, Rim: 0);
        }
    }

    /// <summary>A format with enough decimals to resolve a fifth of a step.</summary>
    private static string FormatFor(double step, int minDecimals)
    {
        int decimals = (int)Math.Ceiling(-Math.Log10(step / 5));
        return Invariant($"F{Math.Max(decimals, minDecimals)}");
    }

    private sealed record GridFormats(string Id, string Angle, string Range, long LastCell, int LastRing, double Rim);
}
