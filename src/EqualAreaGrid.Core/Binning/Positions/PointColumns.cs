using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Finds a column that holds both coordinates.</summary>
internal static class PointColumns
{
    private const string GeoJsonSuffix = ".coordinates";

    private static readonly string[] LatitudeFirst = "latlon latlong latlng latitudelongitude".Split(' ');
    private static readonly string[] LongitudeFirst = "lonlat longlat lnglat longitudelatitude".Split(' ');

    private static readonly string[] OtherPointNames = (
        "geometry geom thegeom wkt wkb wkbgeometry point geopoint "
        + "position location loc geolocation coordinates coords"
    ).Split(' ');

    public static List<PositionColumns> FindAll(IReadOnlyList<Column> columns)
    {
        var indexes = Enumerable.Range(0, columns.Count);
        return [.. indexes.Where(index => HasPointName(columns, index)).Select(index => At(index, MatchQuality.Exact))];
    }

    /// <summary>The column that the user named; for a GeoJSON point, its coordinates. Null if there is none.</summary>
    public static PositionColumns? Named(IReadOnlyList<Column> columns, string name)
    {
        int inside = Column.IndexOf(columns, name + GeoJsonSuffix);
        int index = inside >= 0 ? inside : Column.IndexOf(columns, name);
        return index < 0 ? null : At(index, MatchQuality.Chosen) with { FoundBy = DetectionMethod.Names };
    }

    /// <summary>
    /// Whether a column's name, or its place in a GeoJSON point, says that a pair has the longitude first.
    /// </summary>
    public static bool StartsWithLongitude(IReadOnlyList<Column> columns, int index) =>
        LongitudeFirst.Contains(LastName(columns[index])) || IsGeoJsonCoordinates(columns, index);

    /// <summary>
    /// True for a list whose order only the user can state: most programs write [longitude, latitude], as GeoJSON does.
    /// </summary>
    public static bool HasUnknownOrder(IReadOnlyList<Column> columns, int index, TextSample sample)
    {
        bool isStated = StartsWithLongitude(columns, index) || LatitudeFirst.Contains(LastName(columns[index]));
        bool isText = sample.FieldsOf(index) is [var first, ..] && !first.StartsWith('[');
        return !isStated && !isText;
    }

    private static PositionColumns At(int index, MatchQuality fit)
    {
        var match = new ColumnMatch(index, fit, Remainder: "", Scale: 1);
        return new PositionColumns(AxisPair.All[0], match, match, DetectionMethod.PointColumn);
    }

    private static bool HasPointName(IReadOnlyList<Column> columns, int index)
    {
        string name = LastName(columns[index]);
        bool hasFields = columns.Any(other =>
            other.Name.StartsWith(columns[index].Name + ".", StringComparison.Ordinal)
        );
        return (LatitudeFirst.Contains(name) || LongitudeFirst.Contains(name) || OtherPointNames.Contains(name))
            && !hasFields;
    }

    private static bool IsGeoJsonCoordinates(IReadOnlyList<Column> columns, int index)
    {
        string name = columns[index].Name;
        if (!name.EndsWith(GeoJsonSuffix, StringComparison.Ordinal))
        {
            return false;
        }

        string type = name[..^GeoJsonSuffix.Length] + ".type";
        return columns.Any(column => column.Name == type);
    }

    private static string LastName(Column column) =>
        Column.NormalizeName(column.Name[(column.Name.LastIndexOf('.') + 1)..]);
}
