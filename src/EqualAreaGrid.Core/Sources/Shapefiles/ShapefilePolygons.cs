#if NET
namespace EqualAreaGrid.Sources;

/// <summary>Reads the polygons of a shapefile for -Region.</summary>
internal static class ShapefilePolygons
{
    public static void Read(ByteSource bytes, PolygonCollector polygons)
    {
        polygons.CheckCoordinateSystem(Sidecars.ReadCoordinateSystem(bytes));
        var errors = new FormatErrors(polygons.Name, "a shapefile");
        errors.Call(() =>
        {
            AddFeatures(bytes, polygons, errors);
            return polygons;
        });
    }

    /// <summary>The .dbf only marks the deleted features, so a faulty one does not stop the reading.</summary>
    private static void AddFeatures(ByteSource bytes, PolygonCollector polygons, FormatErrors errors)
    {
        using var dbf = TryOpenDbf(bytes, errors, out bool isUnreadable);
        using var shp = new ShpFile(bytes, dbf?.Count, errors);
        var deletions = dbf?.Count == shp.Count ? dbf : null;
        if (isUnreadable || deletions != dbf)
        {
            polygons.AddDoubt(
                "has a .dbf that cannot be read or does not fit its shapes, so any that were deleted still count. "
                    + "Save it again from a GIS."
            );
        }

        for (int feature = 0; feature < shp.Count; feature++)
        {
            if (deletions?.IsDeleted(feature) != true)
            {
                AddShape(shp.Read(feature), polygons, errors);
            }
        }
    }

    private static DbfFile? TryOpenDbf(ByteSource bytes, FormatErrors errors, out bool isUnreadable)
    {
        try
        {
            isUnreadable = false;
            return DbfFile.Open(bytes, errors);
        }
        catch (GridException)
        {
            isUnreadable = true;
            return null;
        }
    }

    private static void AddShape(ShpRecord shape, PolygonCollector polygons, FormatErrors errors)
    {
        switch (shape.Kind)
        {
            case ShapeKind.Null:
                break;
            case ShapeKind.Polygon:
                RingNesting.ToPolygons(shape.ReadRings()).ForEach(polygons.Add);
                break;
            case ShapeKind.MultiPatch:
                throw errors.Unsupported("of multipatches, which -Region does not read. Convert them to polygons.");
            default:
                polygons.AddNonPolygon();
                break;
        }
    }
}
#endif
