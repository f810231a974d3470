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

    public static string As(this CellMap map, string extension)
    {
        using var text = new StringWriter();
        MapFile.WriterFor("map" + extension)(map, text, CancellationToken.None);
        return text.ToString();
    }
}
