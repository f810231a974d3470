using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>How well a column's name fits an axis.</summary>
internal enum Fit
{
    /// <summary>The axis is part of the name, as in USA_LAT or reclat.</summary>
    Partial = 1,

    Exact,

    /// <summary>VizieR's _RAJ2000 and _DEJ2000, which it computes for every catalogue.</summary>
    Computed,

    /// <summary>The user named it.</summary>
    Chosen,
}

/// <summary>A column that may hold an axis.</summary>
/// <param name="Index">Which column.</param>
/// <param name="Fit">How well its name fits.</param>
/// <param name="Rest">The name without the axis and its unit; the two columns of a position share it.</param>
/// <param name="Scale">The degrees in its unit.</param>
internal sealed record ColumnMatch(int Index, Fit Fit, string Rest, double Scale)
{
    private const int LongestName = 100;

    /// <summary>Words that make a column a rate, an error or a difference, or that turn its sign.</summary>
    private static readonly string[] OtherQuantities =
        "pm d e err error sig sigma sd std unc uncertainty delta diff offset rate w west s south".Split(' ');

    public static ColumnMatch? Of(Column column, int index, Axis axis)
    {
        if (column.Name.Length > LongestName || Units.ScaleOf(Column.Squash(column.Unit), axis) is null)
        {
            return null;
        }

        var words = Column.WordsOf(column.Name);
        foreach (var (before, after) in Splits(words, axis))
        {
            double? scale = Units.ScaleOf(after, axis);
            if (before is "" or "decimal" && scale is not null)
            {
                bool computed = column.Name.StartsWith('_') && after == "j2000";
                return new(index, computed ? Fit.Computed : Fit.Exact, "", ScaleOf(column, axis, scale));
            }

            string rest = scale is null ? before + after : before;
            if (!OtherQuantities.Contains(rest))
            {
                return new(index, Fit.Partial, rest, ScaleOf(column, axis, scale));
            }
        }

        return null;
    }

    /// <summary>A column that the user named fits whatever it is called; only its unit is read from the name.</summary>
    public static ColumnMatch Chosen(Column column, int index, Axis axis) =>
        Of(column, index, axis) is { } match
            ? match with
            {
                Fit = Fit.Chosen,
            }
            : new(index, Fit.Chosen, Column.Squash(column.Name), ScaleOf(column, axis, null));

    /// <summary>What comes before and after the axis, for each way in which it can be seen in a name.</summary>
    private static IEnumerable<(string Before, string After)> Splits(List<string> words, Axis axis)
    {
        string name = string.Concat(words);
        foreach (string known in axis.ColumnNames)
        {
            // Latitude and longitude are often run together with a prefix; shorter names must start the name or be a word.
            int at =
                axis == Axis.Latitude || axis == Axis.Longitude ? name.LastIndexOf(known, StringComparison.Ordinal)
                : name.StartsWith(known, StringComparison.Ordinal) ? 0
                : -1;
            if (at >= 0 && Units.ScaleOf(name[(at + known.Length)..], axis) is not null)
            {
                yield return (name[..at], name[(at + known.Length)..]);
            }
            else if (known.Length > 1 && words.IndexOf(known) is >= 0 and int word)
            {
                yield return (string.Concat(words.Take(word)), string.Concat(words.Skip(word + 1)));
            }
        }
    }

    /// <summary>The unit is in the name, or else in the units row.</summary>
    private static double ScaleOf(Column column, Axis axis, double? afterAxis) =>
        (afterAxis ?? (Column.WordsOf(column.Name) is [_, .., var last] ? Units.ScaleOf(last, axis) : null))
            is { } named
                and not 1
            ? named
            : Units.ScaleOf(Column.Squash(column.Unit), axis) ?? 1;
}
