using System.Globalization;
using System.Text.RegularExpressions;

namespace EqualAreaGrid.Parsing;

internal enum CoordinateSystemKind
{
    /// <summary>Degrees on WGS 84 or ICRS, or on a system so near them that nothing needs converting.</summary>
    Standard,

    /// <summary>Degrees from Greenwich on another datum, which is not shifted.</summary>
    OtherDatum,

    /// <summary>A frame or an equinox of the sky that is not precessed, such as FK4.</summary>
    OtherSkyFrame,

    /// <summary>Anything that is no latitude and longitude in degrees from Greenwich, or is not known to be.</summary>
    NotDegrees,
}

/// <summary>The coordinate system that a file states.</summary>
/// <param name="Name">What to call it in a message.</param>
/// <param name="Kind">How far its coordinates are from those of the grids.</param>
internal sealed record CoordinateSystem(string Name, CoordinateSystemKind Kind)
{
    /// <summary>Parses well-known text, or a name such as EPSG:4326 or CRS84. Returns null for blank text.</summary>
    public static CoordinateSystem? Parse(string text)
    {
        if (text.Trim().Length == 0)
        {
            return null;
        }

        if (WktCrs.IsWkt(text))
        {
            return WktCrs.Parse(text);
        }

        var code = Regex.Match(text, "(?<![0-9])[0-9]{4,6}$");
        if (code.Success)
        {
            return FromSrid(int.Parse(code.Value, CultureInfo.InvariantCulture)) with { Name = text };
        }

        bool isDegrees = Regex.IsMatch(text, "(CRS|WGS)[: ]?(84h?|83|27)$", RegexOptions.IgnoreCase);
        return new CoordinateSystem(text, isDegrees ? CoordinateSystemKind.Standard : CoordinateSystemKind.NotDegrees);
    }

    public static CoordinateSystem FromSrid(long srid) =>
        new(
            Invariant($"SRID {srid}"),
            Srid.IsInDegrees(srid) ? CoordinateSystemKind.Standard : CoordinateSystemKind.NotDegrees
        );

    /// <summary>
    /// Decides what becomes of coordinates in this system that are read as latitudes and longitudes. It throws if they
    /// are none, and returns a doubt if they are only near them.
    /// </summary>
    /// <param name="subject">What has the coordinates, such as a file or a quoted column.</param>
    public Doubt? Check(string subject) =>
        Kind switch
        {
            CoordinateSystemKind.Standard => null,
            CoordinateSystemKind.OtherDatum => new Doubt(
                DoubtId.UnappliedFrame,
                $"{subject} is on the datum of {Text.Quoted(Name)}, but is read as WGS 84, "
                    + "which may be some hundred metres away. If that matters, convert it to WGS 84 first."
            ),
            CoordinateSystemKind.OtherSkyFrame => new Doubt(
                DoubtId.UnappliedFrame,
                $"{subject} is in {Text.Quoted(Name)}, but is read as J2000. "
                    + "Nothing is precessed; if that matters, convert it to ICRS first."
            ),
            _ => throw new GridException(
                ErrorId.ProjectedCoordinates,
                $"{subject} has its coordinates in {Text.Quoted(Name)}, not in degrees from Greenwich.",
                "Convert it to degrees first: on the Earth, to WGS 84 (EPSG:4326)."
            ),
        };
}
