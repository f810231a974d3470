using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>The indexes of columns that hold the parts of one angle, such as lat_deg, lat_min and lat_sec.</summary>
/// <param name="Stem">The common start of their normalised names.</param>
/// <param name="DegreesOrHours">The column of degrees, or of hours.</param>
/// <param name="Minutes">The column of minutes.</param>
/// <param name="Seconds">The column of seconds; −1 if there is none.</param>
internal sealed record AngleParts(string Stem, int DegreesOrHours, int Minutes, int Seconds)
{
    private static readonly string[] DegreeSuffixes = ["deg", "degs", "degree", "degrees", "d"];
    private static readonly string[] HourSuffixes = ["h", "hr", "hrs", "hour", "hours"];
    private static readonly string[] MinuteSuffixes = ["min", "mins", "minute", "minutes", "m", "arcmin"];
    private static readonly string[] SecondSuffixes = ["sec", "secs", "second", "seconds", "s", "arcsec"];

    /// <summary>
    /// Whether the first column's name ends in a unit, as lat_deg does, rather than being the bare stem.
    /// </summary>
    public bool HasUnitSuffix { get; private init; }

    public bool IsInHours { get; private init; }

    /// <summary>Finds every set of parts among normalised column names.</summary>
    public static List<AngleParts> FindAll(string[] names, Axis axis, IReadOnlyList<string> axisNames)
    {
        List<AngleParts> found = [];
        for (int minutes = 0; axis.IsAngle && minutes < names.Length; minutes++)
        {
            foreach (string suffix in MinuteSuffixes)
            {
                if (names[minutes].EndsWith(suffix, StringComparison.Ordinal))
                {
                    string stem = names[minutes][..^suffix.Length];
                    AddIfComplete(found, names, stem, minutes, axis, axisNames);
                }
            }
        }

        return found;
    }

    /// <summary>Whether a column is one of the parts, or their sign, which VizieR names as in DE-.</summary>
    public bool Contains(int index, Column column) =>
        index == DegreesOrHours || index == Minutes || index == Seconds || HemisphereColumns.IsDashedSign(column, Stem);

    private static void AddIfComplete(
        List<AngleParts> found,
        string[] names,
        string stem,
        int minutes,
        Axis axis,
        IReadOnlyList<string> axisNames
    )
    {
        // Beside lat_max, lat_min is a minimum, not minutes.
        if (ColumnMatch.PrefixOf(stem, axis, axisNames) is null || names.Contains(stem + "max"))
        {
            return;
        }

        int hours = axis.UsesHours ? IndexOf(names, stem, HourSuffixes) : -1;
        int suffixed = hours >= 0 ? hours : IndexOf(names, stem, DegreeSuffixes);

        // A lone m beside a bare name is as likely metres.
        bool mayBeBare = names[minutes].Length > stem.Length + 1;
        int degreesOrHours = suffixed < 0 && mayBeBare ? Array.IndexOf(names, stem) : suffixed;
        if (degreesOrHours >= 0)
        {
            bool isInHours = hours >= 0 || (axis.UsesHours && suffixed < 0);
            int seconds = IndexOf(names, stem, SecondSuffixes);
            found.Add(
                new AngleParts(stem, degreesOrHours, minutes, seconds)
                {
                    HasUnitSuffix = suffixed >= 0,
                    IsInHours = isInHours,
                }
            );
        }
    }

    private static int IndexOf(string[] names, string stem, string[] suffixes) =>
        Array.FindIndex(names, name =>
            name.StartsWith(stem, StringComparison.Ordinal) && suffixes.Contains(name[stem.Length..])
        );
}
