using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Recognises the units of coordinates, in a column's name or in a row of units.</summary>
internal static class Units
{
    private const int MaxLength = 32;

    /// <summary>What some exports put under the names in place of units.</summary>
    private static readonly Unit TypeNames = new("double float real number numeric", degrees: 1);

    private static readonly Unit[] LengthUnits =
    [
        new Unit("kilometres kilometers metres meters miles km nmi nm mi ft m", degrees: 1),
        TypeNames,
    ];

    private static readonly Unit[] AngleUnits =
    [
        new Unit("decimal degrees degree degs deg dd dms hms sexagesimal angle wgs84 j2000 2000 icrs fk5", degrees: 1),
        new Unit("radians radian rad", Degrees.PerRadian),
        new Unit("hours hour hrs hr", degrees: 15),
        new Unit("arcmin", degrees: 1.0 / 60),
        new Unit("arcsec", degrees: 1.0 / 3600),
        new Unit("mas", degrees: 1.0 / 3_600_000),
        TypeNames,
    ];

    private static readonly string[] DegreeWords = ["deg", "degs", "degree", "degrees", "dms"];
    private static readonly string[] PartWords = ["min", "minutes", "sec", "seconds", "west", "south"];

    private static readonly Unit North = new("north n", degrees: 1);
    private static readonly Unit East = new("east e", degrees: 1);
    private static readonly Unit Hours = new("h", degrees: 15);

    /// <summary>
    /// The degrees in the unit that normalised text states: 1 if it states none, and null if it is not a unit of this
    /// axis.
    /// </summary>
    public static double? ScaleOf(string text, Axis axis)
    {
        if (text.Length == 0)
        {
            return 1;
        }

        if (text.Length > MaxLength)
        {
            return null;
        }

        foreach (var unit in axis.IsAngle ? AngleUnits : LengthUnits)
        {
            if (ScaleStartingWith(unit, text, axis) is { } scale)
            {
                return scale;
            }
        }

        return OwnUnitOf(axis) is { } own ? ScaleStartingWith(own, text, axis) : null;
    }

    /// <summary>Whether a column's name or unit explicitly says degrees.</summary>
    public static bool StatesDegrees(Column column)
    {
        string name = Column.NormalizeName(column.Name);
        string unit = Column.NormalizeName(column.Unit);
        bool hasSign = column.Name.Contains('°') || column.Unit.Contains('°');
        return hasSign
            || DegreeWords.Any(word =>
                name.EndsWith(word, StringComparison.Ordinal) || unit.StartsWith(word, StringComparison.Ordinal)
            );
    }

    /// <summary>
    /// For a column marked west or south, such as "lon (deg W)", returns it without that mark; otherwise null.
    /// </summary>
    public static Column? WithoutWestOrSouth(Column column, Axis axis)
    {
        if (axis != Axis.Latitude && axis != Axis.Longitude)
        {
            return null;
        }

        string side = axis == Axis.Latitude ? "south" : "west";
        string unit = Column.NormalizeName(column.Unit);
        foreach (string ending in new[] { side, side[..1] })
        {
            // The s of "degrees" does not mean south.
            bool endsWithSide = unit.EndsWith(ending, StringComparison.Ordinal) && ScaleOf(unit, axis) is null;
            if (endsWithSide && ScaleOf(unit[..^ending.Length], axis) is not null)
            {
                return column with { Unit = unit[..^ending.Length] };
            }
        }

        // A lone letter counts only in brackets or after "degrees": lat_s may be where something started.
        var words = Column.SplitWords(column.Name);
        bool isLetterAUnit = column.Name.IndexOfAny(['(', '[', '°']) >= 0 || words is [.., "deg" or "degrees", _];
        bool isMarked = words is [_, .., var last] && (last == side || (last == side[..1] && isLetterAUnit));
        return isMarked ? column with { Name = string.Join(" ", words.Take(words.Count - 1)) } : null;
    }

    /// <summary>Whether a field in a units row says that its column has no unit.</summary>
    public static bool IsDash(string field) => field.Trim() is "-" or "[-]";

    public static bool IsTypeName(string field) => TypeNames.Words.Contains(Column.NormalizeName(field));

    /// <summary>
    /// Whether numbers in a later unit must be read otherwise than in an earlier one. Where the earlier is not stated,
    /// that is so only for an angle that is not in degrees.
    /// </summary>
    public static bool Differ(string earlier, string later)
    {
        string before = Column.NormalizeName(earlier);
        string after = Column.NormalizeName(later);
        if (before == after || !IsStated(later))
        {
            return false;
        }

        if (!IsStated(earlier))
        {
            return ScaleOf(after, Axis.RightAscension) is not (null or 1);
        }

        return !AxisPair.Axes.Any(axis =>
            axis.IsAngle && ScaleOf(before, axis) is { } scale && scale == ScaleOf(after, axis)
        );

        static bool IsStated(string unit) => !string.IsNullOrWhiteSpace(unit) && !IsDash(unit);
    }

    /// <summary>Whether a field under a coordinate's name is a unit, and not data.</summary>
    public static bool IsUnit(string field)
    {
        string text = Column.NormalizeName(field);
        if (text.Length == 0)
        {
            return field.Contains('°');
        }

        if (IsAllDigits(text) || NumberParser.IsMissing(field.Trim().AsSpan()))
        {
            return false;
        }

        if (text.StartsWith("deg", StringComparison.Ordinal) || PartWords.Contains(text))
        {
            return true;
        }

        return AxisPair.Axes.Any(axis => ScaleOf(text, axis) is not null);
    }

    /// <summary>The unit words that only this axis may have, such as "north" for a latitude.</summary>
    private static Unit? OwnUnitOf(Axis axis) =>
        axis switch
        {
            { CompassLetters: "NS" } => North,
            { CompassLetters: "EW" } => East,
            { UsesHours: true } => Hours,
            _ => null,
        };

    /// <summary>The scale of text that starts with a word for this unit, and goes on with nothing but units.</summary>
    private static double? ScaleStartingWith(Unit unit, string text, Axis axis)
    {
        foreach (string word in unit.Words)
        {
            if (!text.StartsWith(word, StringComparison.Ordinal))
            {
                continue;
            }

            if (ScaleOf(text[word.Length..], axis) is { } scaleOfRest)
            {
                // A word that scales nothing leaves it to the next, as in "decimal hours".
                return unit.Degrees == 1 ? scaleOfRest : unit.Degrees;
            }
        }

        return null;
    }

    private static bool IsAllDigits(string text)
    {
        foreach (char c in text)
        {
            if (!char.IsDigit(c))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The words for a unit, and the degrees in it: 1 if its numbers are not to be converted.</summary>
    private sealed class Unit(string words, double degrees)
    {
        public string[] Words { get; } = words.Split(' ');

        public double Degrees => degrees;
    }
}
