using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>Writes cells as a GeoJSON (RFC 7946) FeatureCollection, with one feature per line.</summary>
internal static class GeoJsonMap
{
    private const int MostBareCells = 2_000_000;

    /// <summary>JavaScript reads every number as a double, which rounds integers above this limit.</summary>
    private const long LargestExact = 1L << 53;

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var grid = map.Grid;
        RequireDrawable(map);
        string name = map.Style.Title is { } title ? $"\"name\":{Escape.Json(title)}," : "";
        output.Write($$"""{"type":"FeatureCollection",{{name}}"features":[""");

        var outline = new EarthOutline(grid);
        string separator = "\n";
        foreach (var layer in map.Layers)
        {
            foreach (long cell in map.IsBare ? grid.AllCells() : layer.Values.Cells)
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(separator);
                output.Write(Feature(layer, outline, cell));
                separator = ",\n";
            }
        }

        output.Write("\n]}\n");
    }

    private static void RequireDrawable(CellMap map)
    {
        if (!map.Grid.Surface.IsOnEarth)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{map.Grid} has no place on Earth, so no GeoJSON. Use .png; or for a radar, a cap round its station."
            );
        }

        if (map.IsBare)
        {
            const string Remedy = "Choose a coarser one, or pipe in some of its cells.";
            Size.RequireFew(map.Grid.CellCount, "Writing the bare grid", Remedy, MostBareCells);
        }
    }

    private static string Feature(MapLayer layer, EarthOutline outline, long cell)
    {
        // Cell numbers are all strings or all numbers within a grid, so that a reader can join on them.
        string number = layer.Table.Grid.LastCell > LargestExact ? Invariant($"\"{cell}\"") : Invariant($"{cell}");
        string geometry = Geometry([.. outline.Of(cell).Select(Polygon)]);
        string properties = string.Join(",", layer.FieldsOf(cell).Select(Member));
        return $$$"""{"type":"Feature","id":{{{number}}},"geometry":{{{geometry}}},"properties":{{{{properties}}}}}""";

        string Member(Field field) => Escape.Json(field.Name) + ":" + (IsCellNumber(field) ? number : Value(field));

        static bool IsCellNumber(Field field) => Text.SameName(field.Name, ResultNames.CellNumber);
    }

    /// <summary>Writes an integer too large for a double as a string: any column may hold cell numbers.</summary>
    private static string Value(Field field) =>
        Escape.Json(field.Value is long and (> LargestExact or < -LargestExact) ? Text.Of(field.Value) : field.Value);

    private static string Geometry(string[] polygons) =>
        polygons is [var one]
            ? $$"""{"type":"Polygon","coordinates":{{one}}}"""
            : $$"""{"type":"MultiPolygon","coordinates":[{{string.Join(",", polygons)}}]}""";

    private static string Polygon(IEnumerable<Point> ring) => $"[[{string.Join(",", ring.Select(Pair))}]]";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string Pair(Point point) => Invariant($"[{point.X + 0:0.#########},{point.Y + 0:0.#########}]");
}
