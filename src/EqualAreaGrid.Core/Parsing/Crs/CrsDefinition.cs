using System.Text.RegularExpressions;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Parsing;

/// <summary>
/// What a geographic system's definition states, in whichever notation. Anything that it leaves out is taken to be as
/// in WGS 84.
/// </summary>
internal sealed record CrsDefinition
{
    private const double Wgs84SemiMajorAxis = 6_378_137;
    private const double Wgs84SemiMinorAxis = 6_356_752.314;

    // In metres. GRS 80 and the ellipsoid of PZ-90 are this near to that of WGS 84, and so is the centre of NAD83.
    private const double MaxAxisDifference = 1.5;
    private const double MaxTranslation = 5;

    /// <summary>Whether the latitude and the longitude are in degrees.</summary>
    public bool IsInDegrees { get; init; } = true;

    /// <summary>The directions in which the coordinates grow, such as "north".</summary>
    public IReadOnlyList<string> AxisDirections { get; init; } = [];

    /// <summary>Whether a latitude is the angle at the body's centre, and not that of the ellipsoid's normal.</summary>
    public bool HasGeocentricLatitude { get; init; }

    /// <summary>The longitude of the prime meridian, in any unit.</summary>
    public double PrimeMeridian { get; init; }

    public string DatumName { get; init; } = "";

    /// <summary>In metres.</summary>
    public double? SemiMajorAxis { get; init; }

    /// <summary>In metres.</summary>
    public double? SemiMinorAxis { get; init; }

    /// <summary>The metres along X, Y and Z that lead to WGS 84.</summary>
    public IReadOnlyList<double> Translation { get; init; } = [];

    public CoordinateSystemKind Kind
    {
        get
        {
            bool isReversed = AxisDirections.Any(way => Text.SameName(way, "west") || Text.SameName(way, "south"));
            if (!IsInDegrees || isReversed || PrimeMeridian != 0 || (HasGeocentricLatitude && IsEarthEllipsoid))
            {
                return CoordinateSystemKind.NotDegrees;
            }

            bool isShifted =
                Math.Sqrt(Translation.Sum(Numbers.Square)) > MaxTranslation || CrsCatalog.IsShiftedDatum(DatumName);
            return isShifted || (IsEarthEllipsoid && !IsLikeWgs84)
                ? CoordinateSystemKind.OtherDatum
                : CoordinateSystemKind.Standard;
        }
    }

    /// <summary>
    /// False for a weather model's sphere and for other planets, from which no shift leads to WGS 84.
    /// </summary>
    private bool IsEarthEllipsoid => SemiMajorAxis is > 6_300_000 and < 6_450_000 && SemiMinorAxis < SemiMajorAxis;

    private bool IsLikeWgs84 => IsNear(SemiMajorAxis, Wgs84SemiMajorAxis) && IsNear(SemiMinorAxis, Wgs84SemiMinorAxis);

    /// <summary>Some programs round a degree's size, and some give only its name rightly.</summary>
    public static bool IsDegree(string unit, double? radians) =>
        radians * Degrees.PerRadian is > 0.999 and < 1.001
        || Regex.IsMatch(unit.ToLowerInvariant(), "^(decimal.)?degrees?$");

    /// <summary>An inverse flattening of 0 stands for a sphere.</summary>
    public static double? SemiMinorAxisOf(double? semiMajorAxis, double? inverseFlattening) =>
        inverseFlattening is null or 0 ? semiMajorAxis : semiMajorAxis * (1 - 1 / inverseFlattening);

    private static bool IsNear(double? axis, double usual) =>
        axis - usual is >= -MaxAxisDifference and <= MaxAxisDifference;
}
