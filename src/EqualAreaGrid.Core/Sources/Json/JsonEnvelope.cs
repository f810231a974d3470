using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>What the objects around the rows state about them. The innermost statement counts.</summary>
internal sealed class JsonEnvelope
{
    /// <summary>TopoJSON and Esri JSON may give coordinates as steps of this size.</summary>
    private const string Scale = "transform.scale";

    /// <summary>JSON-FG's system for a feature's "place". Its "geometry" is always in WGS 84.</summary>
    private const string PlaceSystem = "coordRefSys";

    // OGC API counts the features that fit a query, and those that it sent.
    private const string Matched = "numberMatched";
    private const string Returned = "numberReturned";

    /// <summary>ArcGIS sets it if it left features out. In its GeoJSON, it may be under "properties".</summary>
    private const string ExceededLimit = "exceededTransferLimit";

    private static readonly string[] KnownMembers =
    [
        .. JsonCrs.AllMembers,
        Scale,
        PlaceSystem,
        Matched,
        Returned,
        ExceededLimit,
    ];

    private readonly Dictionary<string, string> _values = [];

    /// <summary>Keeps the value of a member outside the rows, if it states anything about them.</summary>
    public void Add(string name, string text)
    {
        if (text != "null" && Array.Exists(KnownMembers, member => DottedNames.EndsIn(name, member)))
        {
            _values[name] = text;
        }
    }

    /// <summary>Returns a table's column with what is stated about it.</summary>
    public Column Describe(JsonTable table, Column column)
    {
        if (table.DateColumns.Contains(column.Name))
        {
            return column with { Epoch = TimeEpoch.UnixMilliseconds };
        }

        if (!IsCoordinate(column))
        {
            return column;
        }

        string? system = Find(table.FullNameOf(column), JsonCrs.MembersFor(column));
        return column with { CoordinateSystem = JsonCrs.Parse(system ?? ""), Caveat = PlaceCaveat(table, column) };
    }

    /// <summary>True for a coordinate that counts steps from some corner.</summary>
    public bool IsQuantized(JsonTable table, Column column)
    {
        string name = table.FullNameOf(column);
        bool isInTopology = column.DeclaredAxis is not null && name.Split('.').Contains("objects");
        return (isInTopology || EsriJson.AxisOf(column) is not null) && Find(name, Scale) is not null;
    }

    /// <summary>True if a server says that it sent only some of the features.</summary>
    public bool IsOnePage(JsonTable table) =>
        table.HoldsFeatures
        && (
            Find(table.Name, ExceededLimit, "properties." + ExceededLimit) == "true"
            || FindCount(table, Matched) > FindCount(table, Returned)
        );

    private static bool IsCoordinate(Column column) => (column.DeclaredAxis ?? EsriJson.AxisOf(column)) is not null;

    private Doubt? PlaceCaveat(JsonTable table, Column coordinate)
    {
        bool isPlace = coordinate.Name is "place.latitude" or "place.longitude";
        if (!isPlace || Find(table.FullNameOf(coordinate), PlaceSystem) is not { } system)
        {
            return null;
        }

        string message =
            $"'place' is in {Text.Quoted(system)}, but is read as a longitude and then a latitude in WGS 84. "
            + "Convert the file to GeoJSON first.";
        return system.Contains("CRS84", StringComparison.Ordinal) ? null : new Doubt(DoubtId.UnappliedFrame, message);
    }

    private double? FindCount(JsonTable table, string member) =>
        Numbers.TryParse(Find(table.Name, member).AsSpan(), out double count) ? count : null;

    private string? Find(string name, params string[] members) =>
        DottedNames.Around(name, members).Where(_values.ContainsKey).Select(key => _values[key]).FirstOrDefault();
}
