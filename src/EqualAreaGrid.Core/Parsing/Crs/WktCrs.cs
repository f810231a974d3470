namespace EqualAreaGrid.Parsing;

/// <summary>Classifies a coordinate system in well-known text: version 1, Esri's form of it, or version 2.</summary>
internal static class WktCrs
{
    private static readonly string[] Geographic = ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"];

    /// <summary>The nodes whose first child has the horizontal coordinates.</summary>
    private static readonly string[] Wrappers =
    [
        "COMPD_CS",
        "COMPOUNDCRS",
        "HVCOORDSYS",
        "BOUNDCRS",
        "SOURCECRS",
        "COORDINATEMETADATA",
    ];

    /// <summary>Returns null if the text is no well-known text of a coordinate system.</summary>
    public static CoordinateSystem? Parse(string text)
    {
        var system = WktNode.Parse(text);
        WktNode? transformation = null;
        while (system is not null && Wrappers.Contains(system.Keyword))
        {
            transformation ??= system.Find("ABRIDGEDTRANSFORMATION");
            system = system.Children.ElementAtOrDefault(0);
        }

        if (system is null || !NamesSystem(system.Keyword))
        {
            return null;
        }

        var kind = IsGeographic(system) ? DefinitionOf(system, transformation).Kind : CoordinateSystemKind.NotDegrees;
        return new CoordinateSystem(system.Name, kind);
    }

    private static bool NamesSystem(string keyword) => keyword is [.., 'C', 'S'] or [.., 'C', 'R', 'S'];

    /// <summary>
    /// Geocentric systems and rotated poles have a geographic keyword too. Version 1 cannot state a rotation, so GDAL
    /// adds a PROJ string.
    /// </summary>
    private static bool IsGeographic(WktNode system)
    {
        var extensions = system.FindAll("EXTENSION").Select(extension => ProjString.KindOf(extension.TextAt(1)));
        return Geographic.Contains(system.Keyword)
            && !Text.SameName(system.Find("CS")?.Name, "Cartesian")
            && system.Find("DERIVINGCONVERSION") is null
            && !extensions.Contains(CoordinateSystemKind.NotDegrees);
    }

    private static CrsDefinition DefinitionOf(WktNode system, WktNode? transformation)
    {
        var datum = system.Find("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
        var ellipsoid = datum?.Find("SPHEROID", "ELLIPSOID");
        double? semiMajorAxis = ellipsoid?.NumberAt(1) * (ellipsoid?.Find("LENGTHUNIT", "UNIT")?.NumberAt(1) ?? 1);

        // A third axis is the height. The unit may be stated once, or for each axis.
        var axes = system.FindAll("AXIS").Take(2).ToList();
        var units = axes.Append(system).SelectMany(node => node.FindAll("ANGLEUNIT", "UNIT").Take(1));
        return new CrsDefinition
        {
            IsInDegrees = units.All(unit => CrsDefinition.IsDegree(unit.Name, unit.NumberAt(1))),
            AxisDirections = axes.ConvertAll(axis => axis.TextAt(1)),
            HasGeocentricLatitude = Text.SameName(system.Find("CS")?.Name, "spherical"),
            PrimeMeridian = system.Find("PRIMEM", "PRIMEMERIDIAN")?.NumberAt(1) ?? 0,
            DatumName = datum?.Name ?? "",
            SemiMajorAxis = semiMajorAxis,
            SemiMinorAxis = CrsDefinition.SemiMinorAxisOf(semiMajorAxis, ellipsoid?.NumberAt(2)),
            Translation = [.. TranslationOf(datum, transformation).OfType<double>()],
        };
    }

    private static IEnumerable<double?> TranslationOf(WktNode? datum, WktNode? transformation)
    {
        if (datum?.Find("TOWGS84") is { } shift)
        {
            return Enumerable.Range(0, 3).Select(shift.NumberAt);
        }

        var parameters = transformation?.FindAll("PARAMETER") ?? [];
        return parameters
            .Where(parameter => parameter.Name.EndsWith("axis translation", StringComparison.OrdinalIgnoreCase))
            .Select(parameter => parameter.NumberAt(1));
    }
}
