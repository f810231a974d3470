using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Chooses among the positions of a catalogue that may have one in each frame of the sky.</summary>
internal static class SkyColumns
{
    /// <summary>These may as well be a luminosity, a magnitude, a wavelength and a slope.</summary>
    private static readonly string[] AmbiguousNames = ["L", "B", "lambda", "LAMBDA", "Lambda"];

    private static readonly string[] OldEquinoxes = ["1950", "1900", "1875", "1855", "fk4"];

    /// <summary>
    /// Prefers the first frame with unambiguous names, then any frame, and last a plain latitude and longitude.
    /// </summary>
    /// <param name="pairs">The pairs of coordinates that the grid accepts, the preferred ones first.</param>
    /// <param name="columns">The columns.</param>
    /// <param name="bestOf">Finds the best matches for one pair.</param>
    public static List<PositionColumns> Best(
        IReadOnlyList<AxisPair> pairs,
        IReadOnlyList<Column> columns,
        Func<AxisPair, List<PositionColumns>> bestOf
    )
    {
        var inFrames = pairs
            .Where(axes => axes.IsInFrame)
            .Select(axes => bestOf(axes).FindAll(found => !IsUncertainty(found.First)))
            .Where(found => found.Count > 0)
            .ToList();
        if (inFrames.Count > 0)
        {
            return inFrames.Find(found => IsClear(found[0].First) && IsClear(found[0].Second)) ?? inFrames[0];
        }

        // With a prefix, as in SGLAT or site_lat, they are not in the grid's frame.
        var plain = pairs.Where(axes => !axes.IsInFrame).SelectMany(bestOf);
        return
        [
            .. plain
                .Where(found => found.First.Quality != MatchQuality.Partial)
                .Select(found => WithFrameFromNames(found, columns)),
        ];

        // Without its underscore, e_lat would pass for an ecliptic latitude.
        bool IsUncertainty(ColumnMatch match) =>
            match.Quality < MatchQuality.Declared
            && columns[match.Index].Name.StartsWith("e_", StringComparison.OrdinalIgnoreCase);

        bool IsClear(ColumnMatch match) =>
            match.Quality switch
            {
                MatchQuality.Partial => false,
                MatchQuality.Exact => !AmbiguousNames.Contains(columns[match.Index].Name),
                _ => true,
            };
    }

    /// <summary>A warning if the names show an equinox that is not converted; otherwise null.</summary>
    public static string? OldEquinoxWarning(PositionColumns found, IReadOnlyList<Column> columns)
    {
        string name = columns[found.Second.Index].Name;
        if (!found.Axes.IsInFrame || !OldEquinoxes.Any(Column.NormalizeName(name).Contains))
        {
            return null;
        }

        return $"{Text.Quoted(name)} seems to be of an old equinox, but is read as J2000. Nothing is precessed.";
    }

    /// <summary>
    /// Columns named by -LatitudeProperty and -LongitudeProperty keep the frame that their names show.
    /// </summary>
    private static PositionColumns WithFrameFromNames(PositionColumns found, IReadOnlyList<Column> columns)
    {
        foreach (var axes in AxisPair.InFrames)
        {
            if (Match(found.First, axes.First) is { } first && Match(found.Second, axes.Second) is { } second)
            {
                return new PositionColumns(axes, first, second);
            }
        }

        return found;

        ColumnMatch? Match(ColumnMatch plain, Axis axis) =>
            ColumnMatch.Of(columns[plain.Index], plain.Index, axis, axis.ColumnNames, allowWestOrSouth: false);
    }
}
