using System.Collections;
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

    /// <summary>The columns of any name whose sample is mostly WKT, JSON or geo: points.</summary>
    public static List<PositionColumns> FindByContent(IReadOnlyList<Column> columns, Sample sample)
    {
        var indexes = Enumerable.Range(0, columns.Count).Where(IsMostlyPoints);
        return [.. indexes.Select(index => At(index, MatchQuality.Partial))];

        bool IsMostlyPoints(int index)
        {
            var fields = sample.TextsOf(index);
            return 2 * fields.Count(field => PointText.IsSelfDescribing(field.AsSpan())) > fields.Count;
        }
    }

    /// <summary>The order of a bare pair that a column's name, or its place in a GeoJSON point, states.</summary>
    public static PositionOrder? StatedOrder(IReadOnlyList<Column> columns, int index)
    {
        string name = columns[index].LastName;
        if (LongitudeFirst.Contains(name) || IsGeoJsonCoordinates(columns, index))
        {
            return PositionOrder.LonLat;
        }

        return LatitudeFirst.Contains(name) ? PositionOrder.LatLon : null;
    }

    /// <summary>
    /// True for lists whose order only the user can state: most programs write [longitude, latitude], as GeoJSON does.
    /// </summary>
    public static bool HasUnknownOrder(IReadOnlyList<Column> columns, int index, Sample sample)
    {
        bool isList = sample.ValuesOf(index).FirstOrDefault() is null or IList and not byte[] or string and ['[', ..];
        return isList && StatedOrder(columns, index) is null;
    }

    /// <summary>Parses the second number of each sampled field as an axis, to see what the column holds.</summary>
    public static List<ParseError> TrySecondNumbers(int index, Sample sample, Axis axis)
    {
        var point = new PointParser(new FieldParser(axis), isLatitude: false, pairStartsWithLongitude: false);
        var parser = new FieldParser(axis, options: new FieldOptions { CustomParser = point });
        return sample.ValuesOf(index).ConvertAll(value => parser.Parse(value).Error);
    }

    private static PositionColumns At(int index, MatchQuality fit)
    {
        var match = new ColumnMatch(index, fit, Remainder: "", Scale: 1);
        return new PositionColumns(AxisPair.All[0], match, match, DetectionMethod.PointColumn);
    }

    private static bool HasPointName(IReadOnlyList<Column> columns, int index)
    {
        string name = columns[index].LastName;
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
}
