using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>
/// What a file states about the variables that were found as a table's position: their coordinate system, and whether
/// they locate its rows. The point under a satellite is a latitude and a longitude too, but not those of its pixels.
/// </summary>
internal sealed class PositionMetadata
{
    private readonly NetCdfTable _table;
    private readonly Variable[] _keys;
    private readonly List<Variable> _stored;

    /// <summary>The variables whose attributes count: the named values, or else all of the table's.</summary>
    private readonly List<Variable> _values;

    /// <param name="table">The table.</param>
    /// <param name="keys">The variables of the position; empty if none were found.</param>
    /// <param name="stored">All the file's variables.</param>
    public PositionMetadata(NetCdfTable table, Variable[] keys, List<Variable> stored)
    {
        _table = table;
        _keys = keys;
        _stored = stored;
        var named = table.NamedVariables.Except(keys).Where(table.IsData).ToList();
        _values = named.Count > 0 ? named : [.. table.Variables];
    }

    /// <summary>True for a position that the user did not choose.</summary>
    private bool IsDetected => _keys.Length > 1 && !_keys.All(_table.NamedVariables.Contains);

    private bool IsListedAsCoordinates => _values.Exists(values => values.FindListed("coordinates", _keys).Any());

    /// <summary>The variables that change while the position stays the same.</summary>
    private IEnumerable<Variable> FinerVariables =>
        _table.Variables.Where(variable => variable.Dimensions.Any(IsUnlocated));

    /// <summary>Refuses rotated-pole coordinates, and projected ones unless the user named them.</summary>
    public void RequireGeographic(string path)
    {
        var candidates = _keys.Length > 0 ? _keys : _table.Variables;
        if (Array.Find(candidates, IsNoPosition) is { } key)
        {
            throw Projected(key, _table.CoordinateTypeOf(key), "and so is no latitude or longitude");
        }

        if (IsDetected && FinerVariables.FirstOrDefault(CoordinateTypes.IsMapAxis) is { } axis)
        {
            string consequence = $"and {Text.Quoted(_keys[0].Name)} does not vary along it";
            throw Projected(axis, CoordinateTypes.Classify(axis), consequence);
        }

        bool IsNoPosition(Variable variable) =>
            _table.CoordinateTypeOf(variable) switch
            {
                CoordinateType.Rotated => true,
                CoordinateType.Projected => !_table.NamedVariables.Contains(variable),
                _ => false,
            };

        GridException Projected(Variable variable, CoordinateType type, string consequence)
        {
            string what = type == CoordinateType.Rotated ? "counts from a rotated pole" : "is a projected coordinate";
            return new GridException(
                ErrorId.ProjectedCoordinates,
                $"{path}: {Text.Quoted(variable.Name)} {what}, {consequence}.",
                "The values need variables with their true latitudes and longitudes."
            );
        }
    }

    /// <summary>Returns a key's coordinate system. Of several, it is the one that is furthest from WGS 84.</summary>
    public CoordinateSystem? CoordinateSystemOf(Variable key)
    {
        string units = key.Attributes.GetText("units");
        bool isInDegrees = Units.StatesDegrees(new Column(key.Name, units));
        var type = _table.CoordinateTypeOf(key);
        bool isProjected = type == CoordinateType.Projected && !isInDegrees;
        bool isBareAxis = type == CoordinateType.None && (key.IsCoordinate || IsCalledXOrY(key)) && !isInDegrees;

        var mappings = GridMapping.FindAll(key, _values, _stored);
        if (mappings.Count == 0 && isProjected && units.Length > 0)
        {
            return new CoordinateSystem(units, CoordinateSystemKind.NotDegrees);
        }

        bool takesAxes = isProjected || isBareAxis || (IsUnattached() && IsOnePointOfAnImage());
        return mappings
            .Select(mapping => takesAxes ? mapping.SystemOfAxes : mapping.SystemOfDegrees)
            .OrderBy(system => system?.Kind)
            .LastOrDefault();
    }

    /// <summary>Returns a doubt if the position may not be that of each row.</summary>
    public Doubt? FindCaveat()
    {
        if (!IsDetected)
        {
            return null;
        }

        string names = Text.List([.. _keys.Select(key => key.Name)]);
        if (_stored.Exists(HasKeysAsVertices))
        {
            return new Doubt(
                DoubtId.NotAPoint,
                $"{names} are the vertices of lines or polygons, and each vertex was read as a row. "
                    + "If that is meant, say so with -LatitudeProperty and -LongitudeProperty."
            );
        }

        if (!IsUnattached() || !(IsOnePointOfAnImage() || HasFinerCoordinates()))
        {
            return null;
        }

        var unlocated = _table.Dimensions.Where(IsUnlocated).Select(dimension => dimension.Name).ToList();
        return new Doubt(
            DoubtId.GuessedPosition,
            $"Took {names} as the position, though they do not vary along {Text.List(unlocated)}, and so may be "
                + "only the instrument's. Name the right columns with -LatitudeProperty and -LongitudeProperty."
        );
    }

    private static bool HasNameOf(Axis axis, Variable variable) =>
        axis.ColumnNames.Contains(Column.NormalizeName(variable.Name));

    private static bool IsCalledXOrY(Variable variable) => HasNameOf(Axis.X, variable) || HasNameOf(Axis.Y, variable);

    private bool IsUnlocated(Dimension dimension) =>
        dimension.Length > 1 && !_keys.Any(key => key.Dimensions.Contains(dimension));

    private bool HasKeysAsVertices(Variable geometry) =>
        geometry.Attributes.GetText("geometry_type") is "line" or "polygon"
        && geometry.FindListed("node_coordinates", _keys).Any();

    /// <summary>True if nothing ties the position to the values: it is neither their axes nor in their list.</summary>
    private bool IsUnattached() => IsDetected && !_keys.All(key => key.IsCoordinate) && !IsListedAsCoordinates;

    /// <summary>True for a single point beside two or more dimensions that no variable explains.</summary>
    private bool IsOnePointOfAnImage()
    {
        var explained = _table
            .Variables.Where(variable => variable.IsCoordinate || ItemDecoder.IsTimeVariable(variable))
            .SelectMany(variable => variable.Dimensions);
        return _keys.All(key => key.Extent.Size == 1) && _table.Dimensions.Except(explained).Count(IsUnlocated) >= 2;
    }

    /// <summary>
    /// True if the rows also differ in some horizontal coordinate, or in a radar's azimuth and range.
    /// </summary>
    private bool HasFinerCoordinates()
    {
        var finer = FinerVariables.ToList();
        bool hasRays =
            finer.Exists(variable => HasNameOf(Axis.Azimuth, variable))
            && finer.Exists(variable => HasNameOf(Axis.Range, variable));
        return hasRays || finer.Exists(IsHorizontal);

        static bool IsHorizontal(Variable variable) =>
            CoordinateTypes.Classify(variable) is not (CoordinateType.None or CoordinateType.Time)
            || HasNameOf(Axis.Latitude, variable)
            || (variable.IsCoordinate && IsCalledXOrY(variable));
    }
}
