namespace EqualAreaGrid.Parsing;

/// <summary>Classifies a geometry's spatial reference identifier, which is a code of EPSG's or Esri's.</summary>
internal static class Srid
{
    private const long Unstated = 0;
    private const long Wgs84 = 4326;

    /// <summary>The two usual codes are answered without loading the catalogue.</summary>
    public static CoordinateSystemKind KindOf(long srid) =>
        srid is Unstated or Wgs84 ? CoordinateSystemKind.Standard : CrsCatalog.KindOf(srid);

    public static bool IsInDegrees(long srid) => KindOf(srid) != CoordinateSystemKind.NotDegrees;
}
