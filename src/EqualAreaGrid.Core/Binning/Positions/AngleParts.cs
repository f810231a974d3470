using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Columns whose names say that they hold one angle between them, as lat_deg, lat_min and lat_sec do. −1 stands for
/// none.
/// </summary>
/// <param name="Stem">What all their squashed names start with.</param>
/// <param name="DegreesOrHours">The degrees, or the hours.</param>
/// <param name="Minutes">The minutes.</param>
/// <param name="Seconds">The seconds.</param>
internal sealed record AngleParts(string Stem, int DegreesOrHours, int Minutes, int Seconds)
{
    private static readonly string[] DegreeSuffixes = ["deg", "degs", "degree", "degrees", "d"];
    private static readonly string[] HourSuffixes = ["h", "hr", "hrs", "hour", "hours"];
    private static readonly string[] MinuteSuffixes = ["min", "mins", "minute", "minutes", "m", "arcmin"];
    private static readonly string[] SecondSuffixes = ["sec", "secs", "second", "seconds", "s", "arcsec"];

    /// <summary>Whether the first column says that it has degrees or hours, rather than having the bare name.</summary>
    public bool HasUnitSuffix { get; private init; }

    public bool IsInHours { get; private init; }

    /// <summary>Each set of parts among some squashed names.</summary>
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

    /// <summary>Whether a column is one of these, or the sign that VizieR puts before them as DE-.</summary>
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
        // Beside lat_max, lat_min is a minimum and no minutes.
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
