using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A grid mapping: a variable whose attributes state a coordinate system.</summary>
internal sealed class GridMapping(Variable variable)
{
    private const double Wgs84SemiMajorAxis = 6_378_137;

    /// <summary>A datum that is within this many metres of WGS 84 counts as WGS 84.</summary>
    private const double DatumTolerance = 10;

    private static readonly string[] WktAttributes = ["crs_wkt", "spatial_ref", "esri_pe_string"];

    /// <summary>True if the grid's own axes are no latitude and longitude.</summary>
    public bool IsProjection =>
        Column.NormalizeName(Name) is not ("" or "latitudelongitude")
        || Wkt.Contains("PROJCS[", StringComparison.OrdinalIgnoreCase)
        || Wkt.Contains("PROJCRS[", StringComparison.OrdinalIgnoreCase);

    /// <summary>The system of the grid's own axes.</summary>
    public CoordinateSystem? SystemOfAxes =>
        IsProjection
            ? new CoordinateSystem(Name.Length > 0 ? Name : variable.Name, CoordinateSystemKind.NotDegrees)
            : SystemOfDegrees;

    /// <summary>The system of latitudes and longitudes. Beside a projection's axes, they are on its datum.</summary>
    public CoordinateSystem? SystemOfDegrees
    {
        get
        {
            if (NumbersOf("longitude_of_prime_meridian") is [not 0 and var meridian])
            {
                string name = Invariant($"degrees from the meridian {meridian:G7}");
                return new CoordinateSystem(name, CoordinateSystemKind.NotDegrees);
            }

            return (IsProjection ? null : CoordinateSystem.Parse(Wkt.Length > 0 ? Wkt : EpsgCode)) ?? OtherDatum;
        }
    }

    private string Name => variable.Attributes.GetText("grid_mapping_name");

    /// <summary>Other text, such as a PROJ string, is left to the attributes beside it.</summary>
    private string Wkt =>
        WktAttributes.Select(variable.Attributes.GetText).FirstOrDefault(text => text.Contains('[')) ?? "";

    private string EpsgCode =>
        variable.Attributes.GetText("epsg_code") is var code
        && Name.Length > 0
        && code.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase)
            ? code
            : "";

    /// <summary>Set if the ellipsoid or its shift is not that of WGS 84. A model's sphere is no datum.</summary>
    private CoordinateSystem? OtherDatum
    {
        get
        {
            double[] majorAxis = NumbersOf("semi_major_axis");
            bool isFlattened =
                NumbersOf("inverse_flattening") is [> 0] || NumbersOf("semi_minor_axis").Except(majorAxis).Any();
            bool hasOtherEllipsoid = isFlattened && majorAxis.Any(axis => IsFar(axis - Wgs84SemiMajorAxis));
            bool isShifted = NumbersOf("towgs84").Take(3).Any(IsFar);
            string name = variable.Attributes.GetText("horizontal_datum_name");
            return hasOtherEllipsoid || isShifted
                ? new CoordinateSystem(name.Length > 0 ? name : variable.Name, CoordinateSystemKind.OtherDatum)
                : null;

            static bool IsFar(double metres) => Math.Abs(metres) > DatumTolerance;
        }
    }

    /// <summary>
    /// Finds the mappings that some values give a coordinate. If they name none, a file's only mapping applies.
    /// </summary>
    public static List<GridMapping> FindAll(Variable coordinate, List<Variable> values, List<Variable> stored)
    {
        var mappings = stored.FindAll(IsMapping);
        var naming = values.FindAll(variable => variable.Attributes["grid_mapping"] is not null);
        var found = naming.Count == 0 && mappings.Count == 1 ? mappings : naming.SelectMany(NamedBy).Distinct();
        return [.. found.Select(mapping => new GridMapping(mapping))];

        // The attribute is one name, or has the form "osgb: x y wgs84: lat lon".
        IEnumerable<Variable> NamedBy(Variable variable)
        {
            var names = variable.Attributes.GetVariableNames("grid_mapping").ToList();
            var before = names.Take(names.Count == 1 ? 1 : names.IndexOf(coordinate.Name));
            string? name = before.LastOrDefault(word => mappings.Exists(mapping => mapping.Name == word));
            return variable.FindListed("grid_mapping", mappings).Where(mapping => mapping.Name == name);
        }
    }

    private static bool IsMapping(Variable candidate) =>
        WktAttributes.Append("grid_mapping_name").Any(name => candidate.Attributes[name] is not null);

    private double[] NumbersOf(string attribute) => variable.Attributes[attribute]?.Numbers ?? [];
}
