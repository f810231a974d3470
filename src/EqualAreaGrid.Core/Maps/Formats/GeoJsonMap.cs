using EqualAreaGrid.CellOutlines;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Sources;
using EqualAreaGrid.Writers;

namespace EqualAreaGrid.Maps;

/// <summary>Writes cells as a GeoJSON (RFC 7946) FeatureCollection, with one feature per line.</summary>
internal static class GeoJsonMap
{
    private const int MaxBareGridCells = 2_000_000;

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var grid = map.Grid;
        RequireDrawable(map);
        string name = map.Style.Title is { } title ? $"\"name\":{Escape.Json(title)}," : "";
        output.Write($$"""{"type":"FeatureCollection",{{name}}"features":[""");

        var outlines = new CellOutlineBuilder(grid);
        string separator = "\n";
        foreach (var layer in map.Layers)
        {
            foreach (long cell in map.IsBareGrid ? grid.AllCells() : layer.Values.Cells)
            {
                cancellation.ThrowIfCancellationRequested();
                output.Write(separator);
                output.Write(FormatFeature(layer, outlines, cell));
                separator = ",\n";
            }
        }

        output.Write("\n]}\n");
    }

    private static void RequireDrawable(CellMap map)
    {
        if (!map.Grid.Surface.HasLatLon)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{map.Grid} has no place on Earth, so no GeoJSON. Use .png; or for a radar, a cap round its station."
            );
        }

        if (map.IsBareGrid)
        {
            const string Remedy = "Choose a coarser one, or pipe in some of its cells.";
            GridLimits.RequireCellLimit(map.Grid.CellCount, "Writing the bare grid", Remedy, MaxBareGridCells);
        }
    }

    private static string FormatFeature(MapLayer layer, CellOutlineBuilder outlines, long cell)
    {
        // JavaScript would round the largest cell numbers. On such a grid all are strings, so that readers can join on
        // them.
        bool asText = !Numbers.IsExactAsDouble(layer.Table.Grid.LastCell);
        string number = asText ? Invariant($"\"{cell}\"") : Invariant($"{cell}");
        string geometry = FormatGeometry([.. outlines.Build(cell).Select(FormatPolygon)]);
        string properties = string.Join(",", layer.FieldsOf(cell).Select(FormatMember));
        return $$$"""{"type":"Feature","id":{{{number}}},"geometry":{{{geometry}}},"properties":{{{{properties}}}}}""";

        string FormatMember(Field field) =>
            Escape.Json(field.Name) + ":" + (IsCellNumber(field) ? number : FormatValue(field));

        static bool IsCellNumber(Field field) => Text.SameName(field.Name, ResultNames.CellNumber);
    }

    /// <summary>Writes an integer too large for a double as a string: any column may hold cell numbers.</summary>
    private static string FormatValue(Field field)
    {
        bool isTooLarge = field.Value switch
        {
            long integer => !Numbers.IsExactAsDouble(integer),
            ulong integer => integer > Numbers.MaxExactInteger,
            _ => false,
        };
        return Escape.Json(isTooLarge ? Text.Of(field.Value) : field.Value);
    }

    private static string FormatGeometry(string[] polygons) =>
        polygons is [var only]
            ? $$"""{"type":"Polygon","coordinates":{{only}}}"""
            : $$"""{"type":"MultiPolygon","coordinates":[{{string.Join(",", polygons)}}]}""";

    private static string FormatPolygon(IEnumerable<Point> ring) =>
        $"[[{string.Join(",", ring.Select(FormatPosition))}]]";

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static string FormatPosition(Point point) =>
        Invariant($"[{point.X + 0:0.#########},{point.Y + 0:0.#########}]");
}
