using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The points and the field types of an ArcGIS feature set.</summary>
internal static class EsriJson
{
    private static readonly Column[] FieldMembers = Column.FromNames(["name", "type"]);

    /// <summary>The coordinate that a field would be in an Esri point; null for any other field.</summary>
    public static Axis? AxisOf(Column field) =>
        field.Name switch
        {
            "geometry.x" => Axis.Longitude,
            "geometry.y" => Axis.Latitude,
            _ => null,
        };

    /// <summary>True if there is an x and a y with a spatial reference. Without one, they could be anything.</summary>
    public static bool HasPoint(List<Column> columns) =>
        columns.Exists(column =>
            (AxisOf(column) is not null && column.CoordinateSystem is not null)
            || column.Name.StartsWith("geometry.spatialReference.", StringComparison.Ordinal)
        );

    /// <summary>Reads the array "fields", and lists the columns that are dates, in milliseconds of Unix time.</summary>
    public static List<string> ReadDateColumns(JsonWindow window, JsonTable fields, int chunkSize)
    {
        window.MoveTo(fields.Offset);
        var scanner = new JsonScanner(new JsonChunk(window, fields, chunkSize));
        var batch = new JsonBatch(scanner, FieldMembers, FieldMembers);
        List<string> dates = [];
        do
        {
            scanner.Chunk.Load();
            scanner.Scan();
            batch.Refresh();
            var rows = Enumerable.Range(0, batch.Count).Where(row => batch.TextOf(row, 1) == "esriFieldTypeDate");
            dates.AddRange(rows.Select(row => "attributes." + batch.TextOf(row, 0)));
        } while (!scanner.Chunk.IsLast);

        return dates;
    }
}
