using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>
/// The words that may follow a coordinate's name, or stand under it, without making it another quantity.
/// </summary>
internal static class Units
{
    private const int Longest = 32;

    /// <summary>What some exports put under the names in place of units.</summary>
    private static readonly Unit Types = new("double float real number numeric", degrees: 1);

    private static readonly Unit[] OfLengths =
    [
        new Unit("kilometres kilometers metres meters miles km nmi nm mi ft m", degrees: 1),
        Types,
    ];

    private static readonly Unit[] OfAngles =
    [
        new Unit("decimal degrees degree degs deg dd dms hms sexagesimal angle wgs84 j2000 2000 icrs fk5", degrees: 1),
        new Unit("radians radian rad", Degrees.PerRadian),
        new Unit("hours hour hrs hr", degrees: 15),
        new Unit("arcmin", degrees: 1.0 / 60),
        new Unit("arcsec", degrees: 1.0 / 3600),
        Types,
    ];

    private static readonly Unit North = new("north n", degrees: 1);
    private static readonly Unit East = new("east e", degrees: 1);
    private static readonly Unit Hours = new("h", degrees: 15);

    /// <summary>
    /// The degrees in the unit that squashed text states for an axis: 1 where it states none, null where it says
    /// anything else.
    /// </summary>
    public static double? ScaleOf(string text, Axis axis)
    {
        if (text.Length == 0)
        {
            return 1;
        }

        if (text.Length > Longest)
        {
            return null;
        }

        foreach (var unit in axis.IsAngle ? OfAngles : OfLengths)
        {
            if (ScaleStartingWith(unit, text, axis) is { } scale)
            {
                return scale;
            }
        }

        return OwnUnitOf(axis) is { } own ? ScaleStartingWith(own, text, axis) : null;
    }

    /// <summary>Whether a field in a units row says that its column has no unit.</summary>
    public static bool IsDash(string field) => field.Trim() is "-" or "[-]";

    /// <summary>Whether a field under a coordinate's name is a unit, and so no data.</summary>
    public static bool IsUnit(string field)
    {
        string text = Column.Squash(field);
        if (text.Length == 0)
        {
            return field.Contains('°');
        }

        if (IsAllDigits(text) || NumberParser.IsMissing(field.Trim().AsSpan()))
        {
            return false;
        }

        if (text.StartsWith("deg", StringComparison.Ordinal))
        {
            return true;
        }

        return AxisPair.Axes.Any(axis => ScaleOf(text, axis) is not null);
    }

    /// <summary>The words that suit some axes alone, as north does a latitude.</summary>
    private static Unit? OwnUnitOf(Axis axis) =>
        axis switch
        {
            { Letters: "NS" } => North,
            { Letters: "EW" } => East,
            { CountsHours: true } => Hours,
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
