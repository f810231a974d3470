using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Finds a column that holds both coordinates.</summary>
internal static class PointColumns
{
    private const string GeoJsonEnding = ".coordinates";

    private static readonly string[] LatitudeFirst = "latlon latlong latlng latitudelongitude".Split(' ');
    private static readonly string[] LongitudeFirst = "lonlat longlat lnglat longitudelatitude".Split(' ');

    private static readonly string[] Others = (
        "geometry geom thegeom wkt wkb wkbgeometry point geopoint "
        + "position location loc geolocation coordinates coords"
    ).Split(' ');

    public static List<PositionColumns> In(IReadOnlyList<Column> columns)
    {
        var indexes = Enumerable.Range(0, columns.Count);
        return [.. indexes.Where(index => IsNamedLikeOne(columns, index)).Select(index => At(index, Fit.Exact))];
    }

    /// <summary>The column that the user named; for a GeoJSON point, its coordinates. Null if there is none.</summary>
    public static PositionColumns? Named(IReadOnlyList<Column> columns, string name)
    {
        int inside = Column.IndexOf(columns, name + GeoJsonEnding);
        int index = inside >= 0 ? inside : Column.IndexOf(columns, name);
        return index < 0 ? null : At(index, Fit.Chosen) with { Clue = Clue.Names };
    }

    /// <summary>
    /// Whether a column's name, or its place in a GeoJSON point, says that a pair has the longitude first.
    /// </summary>
    public static bool StartsWithLongitude(IReadOnlyList<Column> columns, int index) =>
        LongitudeFirst.Contains(LastName(columns[index])) || IsOfGeoJson(columns, index);

    /// <summary>
    /// Whether only the user can say that a list is [latitude, longitude]: GeoJSON and its kin have it the other way.
    /// </summary>
    public static bool HasUnsureOrder(IReadOnlyList<Column> columns, int index, Sample sample)
    {
        bool isStated = StartsWithLongitude(columns, index) || LatitudeFirst.Contains(LastName(columns[index]));
        bool isText = sample.Of(index) is [var first, ..] && !first.StartsWith('[');
        return !isStated && !isText;
    }

    private static PositionColumns At(int index, Fit fit)
    {
        var match = new ColumnMatch(index, fit, Rest: "", Scale: 1);
        return new PositionColumns(AxisPair.All[0], match, match, Clue.OneColumn);
    }

    private static bool IsNamedLikeOne(IReadOnlyList<Column> columns, int index)
    {
        string name = LastName(columns[index]);
        bool hasFields = columns.Any(other =>
            other.Name.StartsWith(columns[index].Name + ".", StringComparison.Ordinal)
        );
        return (LatitudeFirst.Contains(name) || LongitudeFirst.Contains(name) || Others.Contains(name)) && !hasFields;
    }

    private static bool IsOfGeoJson(IReadOnlyList<Column> columns, int index)
    {
        string name = columns[index].Name;
        if (!name.EndsWith(GeoJsonEnding, StringComparison.Ordinal))
        {
            return false;
        }

        string type = name[..^GeoJsonEnding.Length] + ".type";
        return columns.Any(column => column.Name == type);
    }

    private static string LastName(Column column) => Column.Squash(column.Name[(column.Name.LastIndexOf('.') + 1)..]);
}
