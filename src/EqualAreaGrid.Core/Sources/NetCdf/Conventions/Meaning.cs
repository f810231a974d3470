using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>The kind of coordinate that a variable's attributes declare it to be.</summary>
internal enum Meaning
{
    Other,
    Latitude,
    Longitude,
    Time,

    /// <summary>A latitude or longitude about a rotated pole.</summary>
    Rotated,

    /// <summary>An x or y distance in a map projection.</summary>
    Projected,
}

/// <summary>Identifies coordinates by their CF attributes, such as units and standard_name.</summary>
internal static class Meanings
{
    private static readonly string[] North = ["degreesnorth", "degreenorth", "degreesn", "degreen"];
    private static readonly string[] East = ["degreeseast", "degreeeast", "degreese", "degreee"];
    private static readonly string[] Lengths = ["m", "km", "meter", "meters", "metre", "metres"];

    public static Dictionary<Variable, Meaning> Of(List<Variable> variables)
    {
        var meanings = variables.ToDictionary(variable => variable, StatedBy);
        var mappings = variables.ToLookup(variable => variable.Name, v => v.Attributes.TextOf("grid_mapping_name"));
        var onRotated = variables.Where(variable =>
            variable
                .Attributes.NamesIn("grid_mapping")
                .Any(name => mappings[name].Contains("rotated_latitude_longitude"))
        );

        // The last two axes of a variable with a rotated grid mapping are rotated, whatever their attributes say.
        HashSet<Dimension> rotated = [.. onRotated.SelectMany(variable => LastTwo(variable.Dimensions))];
        foreach (var axis in variables.Where(v => v.IsCoordinate && rotated.Contains(v.Dimensions[0])))
        {
            meanings[axis] = meanings[axis] == Meaning.Time ? Meaning.Time : Meaning.Rotated;
        }

        return meanings;
    }

    public static Meaning StatedBy(Variable variable)
    {
        string standardName = variable.Attributes.TextOf("standard_name");
        string units = Column.NormalizeName(variable.Attributes.TextOf("units"));
        if (variable.Type.IsText)
        {
            return Meaning.Other;
        }

        if (TimeUnits.AreClaimedBy(variable))
        {
            return Meaning.Time;
        }

        if (standardName is "grid_latitude" or "grid_longitude" || (variable.IsCoordinate && SaysRotated(variable)))
        {
            return Meaning.Rotated;
        }

        bool isMapAxis = variable.Name is "x" or "y" or "X" or "Y" || variable.Attributes.TextOf("axis") is "X" or "Y";
        if (standardName.StartsWith("projection_", StringComparison.Ordinal) || (isMapAxis && Lengths.Contains(units)))
        {
            return Meaning.Projected;
        }

        // Degrees west or south are not declared here. They are found later by name, which also flips their sign.
        if (North.Contains(units) || (standardName == "latitude" && Units.ScaleOf(units, Axis.Latitude) is not null))
        {
            return Meaning.Latitude;
        }

        bool isLongitude = standardName == "longitude" && Units.ScaleOf(units, Axis.Longitude) is not null;
        return East.Contains(units) || isLongitude ? Meaning.Longitude : Meaning.Other;
    }

    private static IEnumerable<Dimension> LastTwo(Dimension[] dimensions) => dimensions.Skip(dimensions.Length - 2);

    private static bool SaysRotated(Variable variable) =>
        variable.Name is "rlat" or "rlon"
        || variable.Attributes.TextOf("long_name").Contains("rotated", StringComparison.OrdinalIgnoreCase);
}
