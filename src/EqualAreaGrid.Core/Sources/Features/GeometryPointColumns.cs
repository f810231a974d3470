#if NET
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The latitude and longitude columns for the points of a shapefile or a GeoParquet file.</summary>
internal static class GeometryPointColumns
{
    /// <summary>
    /// A file's own columns, followed by the two point columns. Those are left out if the own columns have the
    /// position, and the shapes are projected or are no points.
    /// </summary>
    /// <param name="request">The file.</param>
    /// <param name="own">The file's own columns.</param>
    /// <param name="system">The shapes' coordinate system, if one is stated.</param>
    /// <param name="hasPoints">Tells whether any shape may be a point. It is called only if that matters.</param>
    public static Column[] AppendTo(SourceRequest request, Column[] own, CoordinateSystem? system, Func<bool> hasPoints)
    {
        var columns = ColumnCollector.WithUniqueNames([
            .. own,
            PointColumn(FeatureGeometry.Latitude, Axis.Latitude, system),
            PointColumn(FeatureGeometry.Longitude, Axis.Longitude, system),
        ]);
        var withoutPoints = columns[..^2];
        if (IsPositionElsewhere(request, columns))
        {
            return system is { Kind: CoordinateSystemKind.NotDegrees } ? withoutPoints : columns;
        }

        // Only unmistakable names will do: beside a polygon, X and Y are as likely to be metres.
        var finder = request.KeyFinder.Stricter ?? request.KeyFinder;
        if (finder.FindKeys(withoutPoints).Length > 0 && !hasPoints())
        {
            return withoutPoints;
        }

        return system is { Kind: CoordinateSystemKind.NotDegrees } ? throw NotDegreesError(request, system) : columns;
    }

    /// <summary>
    /// Refuses or doubts a system that shows only in the points themselves, unless the position is in other columns.
    /// </summary>
    public static Doubt? Check(SourceRequest request, Column[] columns, CoordinateSystem system)
    {
        if (IsPositionElsewhere(request, columns))
        {
            return null;
        }

        return system.Kind == CoordinateSystemKind.NotDegrees
            ? throw NotDegreesError(request, system)
            : system.Check(request.Path);
    }

    public static void WarnOfNonPoints(SourceRequest request, Column[] columns, long count)
    {
        if (count > 0 && columns is [.., { DeclaredAxis: not null }] && !IsPositionElsewhere(request, columns))
        {
            FeatureGeometry.WarnOfNonPoints(request, count);
        }
    }

    private static Column PointColumn(string name, Axis axis, CoordinateSystem? system) =>
        new(name)
        {
            DeclaredAxis = axis,
            Type = ColumnType.Number,
            CoordinateSystem = system,
        };

    /// <summary>Whether the key columns are others than the last two, which are those of the points.</summary>
    private static bool IsPositionElsewhere(SourceRequest request, Column[] columns) =>
        request.FindKeys(columns) is [_, ..] keys && keys.Max() < columns.Length - 2;

    private static GridException NotDegreesError(SourceRequest request, CoordinateSystem system) =>
        new(
            ErrorId.ProjectedCoordinates,
            $"{request.Path} has its coordinates in {Text.Quoted(system.Name)}, not in degrees from Greenwich.",
            "Convert it to WGS 84, or name columns of degrees with -LatitudeProperty and -LongitudeProperty."
        );
}
#endif
