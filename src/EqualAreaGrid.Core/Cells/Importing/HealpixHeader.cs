using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>Reads the keywords that make a FITS binary table a HEALPix map.</summary>
internal sealed class HealpixHeader(FitsHeader header)
{
    /// <summary>HEALPix's usual fill value, UNSEEN.</summary>
    public const double Unseen = -1.6375e30;

    /// <summary>This library's keyword for the part of a grid id that names an ellipsoid or a radius.</summary>
    public const string FigureKeyword = "FIGURE";

    /// <summary>This library's keyword for the property that statistics are of.</summary>
    public const string PropertyKeyword = "PROPERTY";

    /// <summary>Whether the first column has the cell numbers. Otherwise every cell is there, in order.</summary>
    public bool IsPartial => UpperCaseValue("INDXSCHM") == "EXPLICIT" || UpperCaseValue("OBJECT") == "PARTIAL";

    public double BadData => header.GetDouble("BAD_DATA") ?? Unseen;

    public string? MeasuredProperty => header.GetText(PropertyKeyword);

    public static bool IsMap(Source source) =>
        source is FitsSource fits && new HealpixHeader(fits.Header).UpperCaseValue("PIXTYPE") == "HEALPIX";

    /// <summary>The first part of the grid id: the Nside and the ordering.</summary>
    public string NumberingId(string path)
    {
        string ordering = UpperCaseValue("ORDERING") switch
        {
            "RING" => "",
            "NESTED" or "NEST" => ":nested",
            "NUNIQ" => throw new GridException(
                ErrorId.UnsupportedFormat,
                $"{path} is a multi-order HEALPix map.",
                $"Only maps of one Nside can be read."
            ),
            _ => throw header.InvalidKeyword("ORDERING"),
        };
        return Invariant($"healpix:{header.GetCount("NSIDE")}{ordering}");
    }

    /// <summary>The rest of the grid id: the frame or the ellipsoid. It is empty if the file names neither.</summary>
    public string SurfaceId(string path, IReporter reporter)
    {
        string system = UpperCaseValue("COORDSYS");
        string frame = system switch
        {
            "C" or "Q" or "CELESTIAL" or "EQUATORIAL" or "ICRS" => ":equatorial",
            "G" or "GALACTIC" => ":galactic",
            "E" or "ECLIPTIC" => ":ecliptic",
            _ => "",
        };
        if (frame.Length == 0 && system.Length > 0)
        {
            reporter.Warn(
                DoubtId.UnappliedFrame,
                $"{path} has the COORDSYS {Text.Quoted(system)}, which is no known frame. -Grid can name one."
            );
        }

        if (frame is ":equatorial" or ":ecliptic" && header.Keywords.Frame?.System.Check(path) is { } doubt)
        {
            reporter.Warn(doubt);
        }

        string figure = UpperCaseValue(FigureKeyword);
        return figure.Length > 0 ? $"{frame}:{figure}" : frame;
    }

    private string UpperCaseValue(string keyword) => header.GetText(keyword)?.ToUpperInvariant() ?? "";
}
