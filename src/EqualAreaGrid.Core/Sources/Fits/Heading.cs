using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The name, unit and UCD of a FITS or VOTable column. A UCD (Unified Content Descriptor) is a standard term for what
/// the column holds, such as pos.eq.ra.
/// </summary>
internal sealed record Heading(string Name, string Unit, string Ucd)
{
    /// <summary>The pairs of UCDs that make a position, in order of preference.</summary>
    private static readonly (Axis First, string FirstUcd, Axis Second, string SecondUcd)[] Positions =
    [
        (Axis.RightAscension, "pos.eq.ra", Axis.Declination, "pos.eq.dec"),
        (Axis.Longitude, "pos.galactic.lon", Axis.Latitude, "pos.galactic.lat"),
        (Axis.Longitude, "pos.earth.lon", Axis.Latitude, "pos.earth.lat"),
    ];

    private static readonly (Axis Axis, string Ucd)[] OnSky =
    [
        (Axis.GalacticLongitude, "pos.galactic.lon"),
        (Axis.GalacticLatitude, "pos.galactic.lat"),
        (Axis.EclipticLongitude, "pos.ecliptic.lon"),
        (Axis.EclipticLatitude, "pos.ecliptic.lat"),
    ];

    /// <summary>
    /// Creates the columns, and declares the position's axes if the UCDs identify them unambiguously.
    /// </summary>
    public static Column[] ColumnsOf(IReadOnlyList<Heading> headings)
    {
        var columns = FieldSurvey.Distinct([.. headings.Select(heading => new Column(heading.Name, heading.Unit))]);
        foreach (var (axis, ucd) in OnSky)
        {
            foreach (int index in Best(headings, axis, ucd))
            {
                columns[index] = columns[index] with { DeclaredSkyAxis = axis };
            }
        }

        foreach (var (firstAxis, firstUcd, secondAxis, secondUcd) in Positions)
        {
            var firsts = Best(headings, firstAxis, firstUcd);
            var seconds = Best(headings, secondAxis, secondUcd);
            if (firsts is [var first] && seconds is [var second])
            {
                columns[first] = columns[first] with { DeclaredAxis = firstAxis };
                columns[second] = columns[second] with { DeclaredAxis = secondAxis };
            }

            if (firsts.Count > 0 && seconds.Count > 0)
            {
                break;
            }
        }

        return columns;
    }

    /// <summary>The indexes of the columns that tie for the highest rank; none if no column has the UCD.</summary>
    private static List<int> Best(IReadOnlyList<Heading> headings, Axis axis, string ucd)
    {
        int[] ranks = [.. headings.Select(heading => heading.RankAs(axis, ucd))];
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
        string words = Ucd.ToLowerInvariant()
            .Replace(" ", "")
            .Replace("_main", ";meta.main")
            .Replace("pos_gal_", "pos_galactic_")
            .Replace('_', '.');
        bool isMain = words == ucd + ";meta.main";
        if ((words != ucd && !isMain) || Units.ScaleOf(Column.NormalizeName(Unit), axis) is null)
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
