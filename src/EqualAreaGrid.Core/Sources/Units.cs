using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The words that may follow a coordinate's name, or stand under it, without making it another quantity.</summary>
internal static class Units
{
    private const int Longest = 32;

    private static readonly (string Words, double Degrees)[] Angles =
    [
        ("decimal degrees degree degs deg dd dms hms sexagesimal angle wgs84 j2000 2000 icrs fk5", 1),
        ("radians radian rad", Degrees.PerRadian),
        ("hours hour hrs hr", 15),
        ("arcmin", 1.0 / 60),
        ("arcsec", 1.0 / 3600),
    ];

    private const string Lengths = "kilometres kilometers metres meters miles km nmi nm mi ft m";

    /// <summary>What some exports put under the names in place of units.</summary>
    private const string Types = "double float real number numeric";

    /// <summary>The degrees in the unit that squashed text states for an axis: 1 where it states none, null where it says anything else.</summary>
    public static double? ScaleOf(string text, Axis axis)
    {
        if (text.Length is 0 or > Longest)
        {
            return text.Length == 0 ? 1 : null;
        }

        string own =
            axis.Letters == "NS" ? "north n"
            : axis.Letters == "EW" ? "east e"
            : axis.CountsHours ? "h"
            : "";
        foreach (
            var (words, degrees) in axis.IsAngle
                ? [.. Angles, (Types, 1), (own, axis.CountsHours ? 15 : 1)]
                : new[] { (Lengths, 1.0), (Types, 1) }
        )
        {
            foreach (string word in words.Split(' '))
            {
                if (
                    word.Length > 0
                    && text.StartsWith(word, StringComparison.Ordinal)
                    && ScaleOf(text[word.Length..], axis) is { } rest
                )
                {
                    return degrees == 1 ? rest : degrees;
                }
            }
        }

        return null;
    }

    /// <summary>Whether a field in a units row says that its column has no unit.</summary>
    public static bool IsDash(string field) => field.Trim() is "-" or "[-]";

    /// <summary>Whether a field under a coordinate's name is a unit, and so no data.</summary>
    public static bool IsUnit(string field) =>
        Column.Squash(field) is var text && text.Length == 0
            ? field.Contains('°')
            : !text.All(char.IsDigit)
                && !NumberParser.IsMissing(field.Trim().AsSpan())
                && (
                    text.StartsWith("deg", StringComparison.Ordinal)
                    || AxisPair.All.Any(pair =>
                        ScaleOf(text, pair.First) is not null || ScaleOf(text, pair.Second) is not null
                    )
                );
}
