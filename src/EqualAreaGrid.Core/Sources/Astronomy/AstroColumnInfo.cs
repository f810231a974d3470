using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The name, unit and UCD of a FITS, VOTable or ECSV column. A UCD (Unified Content Descriptor) is a standard term for
/// what the column holds, such as pos.eq.ra.
/// </summary>
internal sealed record AstroColumnInfo(string Name, string Unit, string Ucd)
{
    /// <summary>The pairs of UCDs that make a position, in order of preference.</summary>
    private static readonly (Axis First, string FirstUcd, Axis Second, string SecondUcd)[] PositionUcds =
    [
        (Axis.RightAscension, "pos.eq.ra", Axis.Declination, "pos.eq.dec"),
        (Axis.Longitude, "pos.galactic.lon", Axis.Latitude, "pos.galactic.lat"),
        (Axis.Longitude, "pos.earth.lon", Axis.Latitude, "pos.earth.lat"),
    ];

    private static readonly (Axis Axis, string Ucd)[] SkyAxisUcds =
    [
        (Axis.GalacticLongitude, "pos.galactic.lon"),
        (Axis.GalacticLatitude, "pos.galactic.lat"),
        (Axis.EclipticLongitude, "pos.ecliptic.lon"),
        (Axis.EclipticLatitude, "pos.ecliptic.lat"),
    ];

    /// <summary>
    /// Creates the columns under the file's own names, and declares the position's axes if the UCDs identify them
    /// unambiguously.
    /// </summary>
    public static Column[] ToColumns(IReadOnlyList<AstroColumnInfo> infos)
    {
        Column[] columns = [.. infos.Select(info => new Column(info.Name, info.Unit))];
        foreach (var (axis, ucd) in SkyAxisUcds)
        {
            foreach (int index in FindBestColumns(infos, axis, ucd))
            {
                columns[index] = columns[index] with { DeclaredSkyAxis = axis };
            }
        }

        foreach (var (firstAxis, firstUcd, secondAxis, secondUcd) in PositionUcds)
        {
            var firstAxisColumns = FindBestColumns(infos, firstAxis, firstUcd);
            var secondAxisColumns = FindBestColumns(infos, secondAxis, secondUcd);
            if (firstAxisColumns is [var first] && secondAxisColumns is [var second])
            {
                columns[first] = columns[first] with { DeclaredAxis = firstAxis };
                columns[second] = columns[second] with { DeclaredAxis = secondAxis };
            }

            if (firstAxisColumns.Count > 0 && secondAxisColumns.Count > 0)
            {
                break;
            }
        }

        return columns;
    }

    /// <summary>The indexes of the columns that tie for the highest rank; none if no column has the UCD.</summary>
    private static List<int> FindBestColumns(IReadOnlyList<AstroColumnInfo> infos, Axis axis, string ucd)
    {
        int[] ranks = [.. infos.Select(info => info.RankAs(axis, ucd))];
        int highest = ranks.Append(1).Max();
        return [.. Enumerable.Range(0, ranks.Length).Where(index => ranks[index] == highest)];
    }

    /// <summary>
    /// Ranks this column as a coordinate: 3 for VizieR's computed columns, which win in text tables too; 2 for
    /// meta.main; otherwise 1. It is 0 if the UCD or the unit does not fit.
    /// </summary>
    private int RankAs(Axis axis, string ucd)
    {
        // The old style writes pos.eq.ra;meta.main as POS_EQ_RA_MAIN, and pos.galactic as POS_GAL.
        string normalized = Ucd.ToLowerInvariant()
            .Replace(" ", "")
            .Replace("_main", ";meta.main")
            .Replace("pos_gal_", "pos_galactic_")
            .Replace('_', '.');
        bool isMain = normalized == ucd + ";meta.main";
        if ((normalized != ucd && !isMain) || Units.ScaleOf(Column.NormalizeName(Unit), axis) is null)
        {
            return 0;
        }

        if (Name is "_RAJ2000" or "_DEJ2000")
        {
            return 3;
        }

        return isMain ? 2 : 1;
    }
}
