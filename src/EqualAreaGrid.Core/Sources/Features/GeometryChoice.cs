using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// Says which geometry of a JSON or XML file stands for a row. A feature's own points come first, then any other
/// points. Lines and polygons give way to fields such as lat and lon.
/// </summary>
internal sealed class GeometryChoice(ColumnCollector fields)
{
    private static readonly string[] CoordinateNames = ["latitude", "longitude", "elevation"];

    /// <summary>True if a point in a later row would still change the position's columns.</summary>
    public bool AwaitsPoint()
    {
        if (fields.Contains(FeatureGeometry.Name) && !fields.Contains(FeatureGeometry.Latitude))
        {
            return !fields.HasValues(FeatureGeometry.Name);
        }

        bool hasPoint = fields.Contains(FeatureGeometry.Latitude)
            ? fields.HasValues(FeatureGeometry.Latitude)
            : fields.Found.Any(IsLatitudeOfPoints);
        return !hasPoint && fields.FindKeys(fields.Found) is [var key, ..] && IsCoordinate(fields.Found[key]);
    }

    /// <summary>Returns the columns such that only the chosen geometries are stated to be coordinates.</summary>
    public List<Column> Apply(List<Column> columns)
    {
        string[] points = [.. columns.Where(IsLatitudeOfPoints).Select(GeometryOf)];
        if (points.Length == 0)
        {
            return columns.Exists(IsCoordinate) ? WithoutShapesIfReplaceable(columns) : columns;
        }

        string ownPoints = FeatureGeometry.Name + ".";
        string[] chosen = points.Contains(ownPoints) ? [ownPoints] : points;
        return columns.ConvertAll(column =>
            chosen.Contains(GeometryOf(column)) ? column : column with { DeclaredAxis = null }
        );
    }

    private static bool IsCoordinate(Column column) => column.DeclaredAxis is not null;

    /// <summary>The start that the names of a geometry's columns share, with its dot.</summary>
    private static string GeometryOf(Column column) => column.Name[..(column.Name.LastIndexOf('.') + 1)];

    private bool IsLatitudeOfPoints(Column column) =>
        column.DeclaredAxis == Axis.Latitude && fields.HasValues(column.Name);

    /// <summary>Leaves out the empty coordinates of shapes, if they would hide a position in other columns.</summary>
    private List<Column> WithoutShapesIfReplaceable(List<Column> columns)
    {
        if (fields.FindKeys(columns) is [var key, ..] && !IsCoordinate(columns[key]))
        {
            return columns;
        }

        var shapes = columns.Where(IsCoordinate).Select(GeometryOf);
        var empty = new HashSet<string>(shapes.SelectMany(shape => CoordinateNames.Select(name => shape + name)));
        var others = columns.FindAll(column => !empty.Contains(column.Name));
        return fields.HasUnmistakableKeys(others) ? others : columns;
    }
}
