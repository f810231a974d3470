using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Columns whose names say that they hold one angle between them, as lat_deg, lat_min and lat_sec do. −1 stands for
/// none.
/// </summary>
/// <param name="Stem">What all their squashed names start with.</param>
/// <param name="Whole">The degrees, or the hours.</param>
/// <param name="Minutes">The minutes.</param>
/// <param name="Seconds">The seconds.</param>
internal sealed record AngleParts(string Stem, int Whole, int Minutes, int Seconds)
{
    private static readonly string[] OfDegrees = ["deg", "degs", "degree", "degrees", "d"];
    private static readonly string[] OfHours = ["h", "hr", "hrs", "hour", "hours"];
    private static readonly string[] OfMinutes = ["min", "mins", "minute", "minutes", "m", "arcmin"];
    private static readonly string[] OfSeconds = ["sec", "secs", "second", "seconds", "s", "arcsec"];

    /// <summary>Whether the first column says that it has degrees or hours, rather than having the bare name.</summary>
    public bool IsMarked { get; private init; }

    public bool IsInHours { get; private init; }

    /// <summary>Each set of parts among some squashed names.</summary>
    public static List<AngleParts> In(string[] names, Axis axis, IReadOnlyList<string> axisNames)
    {
        List<AngleParts> found = [];
        for (int minutes = 0; axis.IsAngle && minutes < names.Length; minutes++)
        {
            foreach (string ending in OfMinutes)
            {
                if (names[minutes].EndsWith(ending, StringComparison.Ordinal))
                {
                    string stem = names[minutes][..^ending.Length];
                    AddIfWhole(found, names, stem, minutes, axis, axisNames);
                }
            }
        }

        return found;
    }

    /// <summary>Whether a column is one of these, or the sign that VizieR puts before them as DE-.</summary>
    public bool Include(int index, Column column) =>
        index == Whole || index == Minutes || index == Seconds || Hemispheres.IsDashedSign(column, Stem);

    private static void AddIfWhole(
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

        int hours = axis.CountsHours ? IndexOf(names, stem, OfHours) : -1;
        int marked = hours >= 0 ? hours : IndexOf(names, stem, OfDegrees);

        // A lone m beside a bare name is as likely metres.
        bool mayBeBare = names[minutes].Length > stem.Length + 1;
        int whole = marked < 0 && mayBeBare ? Array.IndexOf(names, stem) : marked;
        if (whole >= 0)
        {
            bool isInHours = hours >= 0 || (axis.CountsHours && marked < 0);
            int seconds = IndexOf(names, stem, OfSeconds);
            found.Add(new AngleParts(stem, whole, minutes, seconds) { IsMarked = marked >= 0, IsInHours = isInHours });
        }
    }

    private static int IndexOf(string[] names, string stem, string[] endings) =>
        Array.FindIndex(names, name =>
            name.StartsWith(stem, StringComparison.Ordinal) && endings.Contains(name[stem.Length..])
        );
}
