using EqualAreaGrid.Maps;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Tests;

internal static class Drawing
{
    public const string Hostile = "</script><b>&\"'\\]]><!--";

    public static CellMap Map(string grid, IEnumerable<(long Cell, double? Value)> values = null, MapStyle style = null)
    {
        var rows = (values ?? []).Select(row => new FieldRow(
            new Field("CellNumber", row.Cell),
            new Field(Hostile, Hostile),
            new Field("v", row.Value)
        ));
        return new CellMap(Rows.Table(grid, rows), "v", style ?? new MapStyle());
    }

    /// <summary>A map in which each cell's value is its number.</summary>
    public static CellMap Full(string grid, MapStyle style = null) =>
        Map(grid, Grid.Parse(grid).AllCells().Select(cell => (cell, (double?)cell)), style);

    /// <summary>A map of the cells that hold some positions, with the values 1, 2, 3 and so on.</summary>
    public static CellMap At(string id, IEnumerable<(double Latitude, double Longitude)> places, MapStyle style = null)
    {
        var grid = Grid.Parse(id);
        var cells = places.Select(place => grid.Locate(place.Latitude, place.Longitude)).Distinct();
        return Map(id, cells.Select((cell, i) => (cell, (double?)i + 1)), style);
    }

    /// <summary>A hundred positions in a square, so many degrees apart.</summary>
    public static IEnumerable<(double, double)> Square(double south, double west, double step) =>
        Enumerable.Range(0, 100).Select(i => (south + i / 10 * step, west + i % 10 * step));

    /// <summary>A map of rows that have a cell, a group g and a value v.</summary>
    public static CellMap Grouped(string grid, params (long Cell, string Group, object Value)[] values)
    {
        var rows = values.Select(row => new FieldRow(
            new Field("CellNumber", row.Cell),
            new Field("g", row.Group),
            new Field("v", row.Value)
        ));
        return new CellMap(Rows.Table(grid, rows), "v", new MapStyle { GroupBy = ["g"] });
    }

    public static byte[] Bytes(this CellMap map, string extension)
    {
        string path = Path.Combine(Path.GetTempPath(), Guid.NewGuid() + extension);
        try
        {
            using var file = new MapFile(path, overwrite: false);
            file.Write(map, new WorkMonitor());
            return File.ReadAllBytes(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static string As(this CellMap map, string extension) =>
        System.Text.Encoding.UTF8.GetString(map.Bytes(extension));
}
