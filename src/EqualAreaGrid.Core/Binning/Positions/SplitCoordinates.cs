using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Degrees read without the minutes or the hemisphere in the next column would be plausible, and wrong.
/// </summary>
internal static class SplitCoordinates
{
    /// <summary>What follows the axis in the name of a column that holds the rest of a split coordinate.</summary>
    private static readonly string[] Remainders =
        "min mins minute minutes dir direction hem hemi hemisphere ref sign ns ew".Split(' ');

    /// <summary>Throws if another column seems to hold part of an angle, unless the user named this one.</summary>
    public static void Refuse(IReadOnlyList<Column> columns, ColumnMatch match, Axis axis)
    {
        if (match.Fit >= Fit.Declared || !axis.IsAngle)
        {
            return;
        }

        // The names of the other parts start as this one does: with gpslat or gpslatitude beside GPSLatitude.
        string prefix = match.Fit == Fit.Partial ? match.Rest : "";
        var stems = axis.ColumnNames.Select(name => prefix + name).ToList();
        var names = columns.Select(column => Column.Squash(column.Name)).ToList();
        int remainder = names.FindIndex(name => IsRemainder(name, stems, axis));
        if (remainder < 0)
        {
            return;
        }

        // Beside lat_max, lat_min is a minimum and no minutes.
        bool hasMaximum = stems.Exists(stem => names.Contains(stem + "max"));
        if (hasMaximum)
        {
            return;
        }

        string parts = Column.List([columns[match.Index], columns[remainder]]);
        string advice = $"Join them into one column, or name the whole one with -{axis.Name}Property.";
        throw new GridException(ErrorId.AmbiguousColumn, $"The {axis.Name} seems split over {parts}. {advice}");
    }

    /// <summary>Whether a squashed name is the compass letters, as N/S is, or a stem and a remainder.</summary>
    private static bool IsRemainder(string name, List<string> stems, Axis axis)
    {
        if (name.Length > 0 && name.Equals(axis.Letters, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        foreach (string stem in stems)
        {
            if (name.StartsWith(stem, StringComparison.Ordinal) && Remainders.Contains(name[stem.Length..]))
            {
                return true;
            }
        }

        return false;
    }
}
