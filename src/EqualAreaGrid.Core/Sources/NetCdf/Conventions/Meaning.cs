using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>What a variable says that it is, as far as that matters for a row's position and time.</summary>
internal enum Meaning
{
    Other,
    Latitude,
    Longitude,
    Time,

    /// <summary>Degrees from a pole that is not the Earth's.</summary>
    Rotated,

    /// <summary>A length on a map.</summary>
    Projected,
}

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

        // Whatever they call themselves, the axes of a rotated array are not the Earth's.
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

        // Degrees west or south are left to be found by name, which turns their sign.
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
