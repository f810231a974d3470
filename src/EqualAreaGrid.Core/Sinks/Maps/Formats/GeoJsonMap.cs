namespace EqualAreaGrid.Maps;

/// <summary>Cells as the features of RFC 7946, one to a line.</summary>
internal static class GeoJsonMap
{
    private const int MostBareCells = 2_000_000;

    public static void Write(CellMap map, TextWriter output, CancellationToken cancellation)
    {
        var grid = map.Grid;
        if (!grid.Surface.IsOnEarth)
        {
            throw new GridException(
                ErrorId.IncompatibleGrid,
                $"{grid} has no place on Earth, so it has no GeoJSON. Use .svg or .html; or, for a radar, a cap round its station."
            );
        }

        Size.RequireFew(
            map.IsBare ? grid.CellCount : 0,
            "Writing the bare grid",
            "Choose a coarser one, or pipe in some of its cells.",
            MostBareCells
        );
        var outline = new EarthOutline(grid);
        string separator = "\n";
        output.Write(
            $$"""{"type":"FeatureCollection",{{(map.Style.Title is { } title ? $"\"name\":{Escape.Json(title)}," : "")}}"features":["""
        );
        foreach (long cell in map.IsBare ? grid.AllCells() : map.Values.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            string[] polygons =
            [
                .. outline
                    .Of(cell)
                    .Select(ring =>
                        $"[[{string.Join(",", ring.Select(point => Invariant($"[{point.X + 0:0.#########},{point.Y + 0:0.#########}]")))}]]"
                    ),
            ];
            string geometry = polygons is [var one]
                ? $"\"Polygon\",\"coordinates\":{one}"
                : $"\"MultiPolygon\",\"coordinates\":[{string.Join(",", polygons)}]";
            string properties = string.Join(
                ",",
                map.FieldsOf(cell).Select(field => $"{Escape.Json(field.Name)}:{Escape.Json(field.Value)}")
            );
            output.Write(
                Invariant(
                    $$$"""{{{separator}}}{"type":"Feature","id":{{{cell}}},"geometry":{"type":{{{geometry}}}},"properties":{{{{properties}}}}}"""
                )
            );
            separator = ",\n";
        }

        output.Write("\n]}\n");
    }
}
