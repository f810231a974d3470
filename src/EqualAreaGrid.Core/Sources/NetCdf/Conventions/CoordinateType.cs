using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>The kind of coordinate that a variable's attributes declare it to be.</summary>
internal enum CoordinateType
{
    None,
    Latitude,
    Longitude,
    Time,

    /// <summary>A latitude or longitude about a rotated pole.</summary>
    Rotated,

    /// <summary>An x or y distance in a map projection.</summary>
    Projected,
}

/// <summary>Identifies coordinates by their CF attributes, such as units and standard_name.</summary>
internal static class CoordinateTypes
{
    private static readonly string[] LatitudeUnits = ["degreesnorth", "degreenorth", "degreesn", "degreen"];
    private static readonly string[] LongitudeUnits = ["degreeseast", "degreeeast", "degreese", "degreee"];
    private static readonly string[] LengthUnits = ["m", "km", "meter", "meters", "metre", "metres"];

    public static Dictionary<Variable, CoordinateType> ClassifyAll(List<Variable> variables)
    {
        var types = variables.ToDictionary(variable => variable, Classify);
        var mappings = variables.ToLookup(variable => variable.Name, v => v.Attributes.GetText("grid_mapping_name"));
        var onRotated = variables.Where(variable =>
            variable
                .Attributes.GetVariableNames("grid_mapping")
                .Any(name => mappings[name].Contains("rotated_latitude_longitude"))
        );

        // The last two axes of a variable with a rotated grid mapping are rotated, whatever their attributes say.
        HashSet<Dimension> rotated = [.. onRotated.SelectMany(variable => LastTwo(variable.Dimensions))];
        foreach (var axis in variables.Where(v => v.IsCoordinate && rotated.Contains(v.Dimensions[0])))
        {
            types[axis] = types[axis] == CoordinateType.Time ? CoordinateType.Time : CoordinateType.Rotated;
        }

        return types;
    }

    public static CoordinateType Classify(Variable variable)
    {
        string standardName = variable.Attributes.GetText("standard_name");
        string units = Column.NormalizeName(variable.Attributes.GetText("units"));
        if (variable.Type.IsText)
        {
            return CoordinateType.None;
        }

        if (ItemDecoder.IsTimeVariable(variable))
        {
            return CoordinateType.Time;
        }

        if (standardName is "grid_latitude" or "grid_longitude" || (variable.IsCoordinate && HasRotatedName(variable)))
        {
            return CoordinateType.Rotated;
        }

        bool isMapAxis = variable.Name is "x" or "y" or "X" or "Y" || variable.Attributes.GetText("axis") is "X" or "Y";
        if (
            standardName.StartsWith("projection_", StringComparison.Ordinal)
            || (isMapAxis && LengthUnits.Contains(units))
        )
        {
            return CoordinateType.Projected;
        }

        // Degrees west or south are not declared here. They are found later by name, which also flips their sign.
        if (
            LatitudeUnits.Contains(units)
            || (standardName == "latitude" && Units.ScaleOf(units, Axis.Latitude) is not null)
        )
        {
            return CoordinateType.Latitude;
        }

        bool isLongitude = standardName == "longitude" && Units.ScaleOf(units, Axis.Longitude) is not null;
        return LongitudeUnits.Contains(units) || isLongitude ? CoordinateType.Longitude : CoordinateType.None;
    }

    /// <summary>
    /// True if a variable's own name or standard name makes it an axis of a projected or rotated grid.
    /// </summary>
    public static bool IsMapAxis(Variable variable) =>
        (variable.IsCoordinate && variable.Name is "rlat" or "rlon")
        || variable.Attributes.GetText("standard_name").Split('_')
            is ["grid", "latitude" or "longitude"]
                or ["projection", "x" or "y", ..];

    private static IEnumerable<Dimension> LastTwo(Dimension[] dimensions) => dimensions.Skip(dimensions.Length - 2);

    private static bool HasRotatedName(Variable variable) =>
        variable.Name is "rlat" or "rlon"
        || variable.Attributes.GetText("long_name").Contains("rotated", StringComparison.OrdinalIgnoreCase);
}
