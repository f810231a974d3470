using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A frame of the sky, as FITS, VOTable or astropy names it.</summary>
/// <param name="System">Its name, and whether the grids have it.</param>
/// <param name="Axes">Its axes if it is galactic or ecliptic; otherwise null.</param>
internal sealed record StatedFrame(CoordinateSystem System, AxisPair? Axes)
{
    /// <summary>An equinox without a frame is one of FK4 before this year, and of FK5 from then on.</summary>
    public const double FirstFk5Year = 1984;

    private static readonly AxisPair Galactic = AxisPair.InFrames.First(axes => axes.Has(Axis.GalacticLatitude));
    private static readonly AxisPair Ecliptic = AxisPair.InFrames.First(axes => axes.Has(Axis.EclipticLatitude));

    public bool IsStandard => System.Kind == CoordinateSystemKind.Standard;

    /// <param name="name">Such as FK4, eq_FK5 or galactic. It may be blank.</param>
    /// <param name="equinox">Such as 1950.0 or J2000. It may be blank.</param>
    public static StatedFrame Parse(string name, string equinox)
    {
        double? year = YearOf(equinox);
        if (name.Length == 0)
        {
            name = year < FirstFk5Year ? "FK4" : "FK5";
        }

        bool isJ2000 = year is null or 2000;
        string key = Column.NormalizeName(name);
        var (isStandard, axes) = key switch
        {
            "icrs" => (true, null),
            "fk5" or "eqfk5" or "equatorial" or "j2000" => (isJ2000, null),
            "galactic" => (true, Galactic),
            "ecliptic" or "eclfk5" or "barycentricmeanecliptic" or "heliocentricmeanecliptic" => (isJ2000, Ecliptic),
            _ => (false, key.Contains("ecl") ? Ecliptic : null),
        };
        string fullName = year is null ? name : Invariant($"{name}, equinox {year:0.###}");
        var kind = isStandard ? CoordinateSystemKind.Standard : CoordinateSystemKind.OtherSkyFrame;
        return new StatedFrame(new CoordinateSystem(fullName, kind), axes);
    }

    /// <summary>Returns null for blank text, and for the 0 that some programs write in its place.</summary>
    public static double? YearOf(string equinox) =>
        Numbers.TryParse(equinox.TrimStart('J', 'B').Replace('D', 'E').AsSpan(), out double year) && year > 0
            ? year
            : null;

    /// <summary>Describes a column that the file ties to this frame.</summary>
    public Column Describe(Column column) => WithAxis(column) with { CoordinateSystem = System };

    /// <summary>Describes a column of a table for which the file states this frame as a whole.</summary>
    public Column DescribeByDefault(Column column)
    {
        if (HasOwnFrame(column))
        {
            return column;
        }

        // A name such as RA1950 is still to be doubted in a table that is said to be in ICRS.
        return IsStandard ? WithAxis(column) : Describe(column);
    }

    private static bool HasOwnFrame(Column column)
    {
        string name = Column.NormalizeName(column.Name);
        string[] parts = [name, .. Column.SplitWords(column.Name).Where(word => word.Length > 1)];
        bool isGalactic =
            (column.DeclaredSkyAxis is { } axis && Galactic.Has(axis))
            || Galactic.First.ColumnNames.Concat(Galactic.Second.ColumnNames).Any(parts.Contains);
        return column.CoordinateSystem is not null || isGalactic || name.Contains("2000") || name.Contains("icrs");
    }

    /// <summary>A plain longitude or latitude is one of this frame.</summary>
    private Column WithAxis(Column column)
    {
        var axis = column.LastName switch
        {
            "b" or "lat" or "latitude" => Axes?.First,
            "l" or "lon" or "long" or "longitude" => Axes?.Second,
            _ => null,
        };
        return column with { DeclaredSkyAxis = column.DeclaredSkyAxis ?? axis };
    }
}
