using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>The columns that give two coordinates their signs, as N, S, E and W or as + and −.</summary>
/// <param name="First">The index of the first coordinate's sign column; −1 if there is none.</param>
/// <param name="Second">The index of the second coordinate's sign column; −1 if there is none.</param>
/// <param name="Warning">A warning about a column of letters that was not used.</param>
internal sealed record HemisphereColumns(int First, int Second, string? Warning = null)
{
    /// <summary>How far from the coordinates a column of letters may be, if only its values identify it.</summary>
    private const int MaxDistance = 2;

    private static readonly string[] Suffixes = "dir direction hem hemi hemisphere ref sign ns ew".Split(' ');
    private static readonly string[] CompassWords = ["NORTH", "SOUTH", "EAST", "WEST"];

    public static HemisphereColumns Of(PositionColumns position, Column[] columns, Sample sample)
    {
        if (position.IsInOneColumn || position.First.Quality == MatchQuality.Declared)
        {
            return new HemisphereColumns(-1, -1);
        }

        var (axes, first, second, _) = position;
        int namedFirst = ByName(columns, first, axes.First, sample);
        int namedSecond = ByName(columns, second, axes.Second, sample);
        int ofFirst = namedFirst >= 0 ? namedFirst : ByLetters(position, columns, axes.First, sample);
        int ofSecond = namedSecond >= 0 ? namedSecond : ByLetters(position, columns, axes.Second, sample);
        if (ofFirst >= 0 && ofSecond >= 0)
        {
            return new HemisphereColumns(ofFirst, ofSecond);
        }

        // Letters for just one of the two could be anything, such as a wind or a lane.
        int single = Math.Max(ofFirst, ofSecond);
        if (single < 0 || Math.Max(namedFirst, namedSecond) >= 0 || IsClearlyHemisphere(single, position, columns))
        {
            return new HemisphereColumns(ofFirst, ofSecond);
        }

        return new HemisphereColumns(
            -1,
            -1,
            UnusedLettersWarning(single, ofFirst >= 0 ? first : second, columns, sample)
        );
    }

    /// <summary>Whether a name is a coordinate's name with a suffix such as "dir" or "ref".</summary>
    public static bool IsHemisphereNameOf(string name, string stem) =>
        name.StartsWith(stem, StringComparison.Ordinal) && Suffixes.Contains(name[stem.Length..]);

    public static bool IsDashedSign(Column column, string stem) =>
        column.Name.Trim() is [.., '-'] && Column.NormalizeName(column.Name) == stem;

    /// <summary>The sign that a field gives: 1 or −1; 0 for a blank; null if it is not a side of this axis.</summary>
    [MethodImpl(Hot.Loop)]
    public static int? SignOf(string field, Axis axis)
    {
        string text = field.Trim();
        if (text is "1" or "+1" or "-1")
        {
            return text == "-1" ? -1 : 1;
        }

        if (text.Length > 1 && !CompassWords.Contains(text.ToUpperInvariant()))
        {
            return NumberParser.IsMissing(text.AsSpan()) ? 0 : null;
        }

        if (text is "" or "+")
        {
            return text.Length;
        }

        int side = NumberParser.IsMinus(text[0]) ? 1 : axis.CompassLetters.IndexOf(char.ToUpperInvariant(text[0]));
        return side < 0 ? null : 1 - 2 * side;
    }

    /// <summary>Finds a sign column by its name, such as lat_dir, GPSLatitudeRef, N/S or DE-.</summary>
    private static int ByName(Column[] columns, ColumnMatch match, Axis axis, Sample sample)
    {
        if (!axis.IsAngle)
        {
            return -1;
        }

        string own = match.Parts?.Stem ?? Column.NormalizeName(columns[match.Index].Name);
        string[] stems = [own, .. axis.ColumnNames.Select(name => match.Remainder + name)];
        for (int i = 0; i < columns.Length; i++)
        {
            string name = Column.NormalizeName(columns[i].Name);
            bool isLetters = name.Length > 0 && Text.SameName(name, axis.CompassLetters);
            bool isNamed =
                isLetters || stems.Any(stem => IsDashedSign(columns[i], stem) || IsHemisphereNameOf(name, stem));
            if (i != match.Index && isNamed && sample.FieldsOf(i).All(field => SignOf(field, axis) is not null))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>
    /// Finds the only column near the position whose sampled fields are all compass letters of an axis.
    /// </summary>
    private static int ByLetters(PositionColumns position, Column[] columns, Axis axis, Sample sample)
    {
        int[] taken = [.. position.First.Indexes, .. position.Second.Indexes];
        int from = Math.Max(0, taken.Min() - MaxDistance);
        int to = Math.Min(columns.Length - 1, taken.Max() + MaxDistance);
        int[] lettered = [.. Enumerable.Range(from, to - from + 1).Where(IsLettered)];

        // If there are several, the column right after the coordinate is the usual one.
        int after = (axis == position.Axes.First ? position.First : position.Second).Indexes.Max() + 1;
        if (lettered.Contains(after))
        {
            return after;
        }

        return lettered is [var only] ? only : -1;

        bool IsLettered(int column)
        {
            var fields = sample.TextsOf(column);
            return fields.Count > 0
                && fields.TrueForAll(field => char.IsLetter(field[0]) && SignOf(field, axis) is 1 or -1);
        }
    }

    /// <summary>Whether a column of letters is called a hemisphere, or stands between the two coordinates.</summary>
    private static bool IsClearlyHemisphere(int column, PositionColumns position, Column[] columns)
    {
        bool isBetween = column > position.First.Index != column > position.Second.Index;
        return isBetween || Column.NormalizeName(columns[column].Name).StartsWith("hem", StringComparison.Ordinal);
    }

    /// <summary>Only letters that would change something are worth a warning.</summary>
    private static string? UnusedLettersWarning(int letters, ColumnMatch coordinate, Column[] columns, Sample sample)
    {
        bool wouldNegate = sample.FieldsOf(letters).Exists(field => char.ToUpperInvariant(field[0]) is 'S' or 'W');
        bool hasSigns = sample.FieldsOf(coordinate.Index).Exists(field => NumberParser.IsMinus(field[0]));
        if (!wouldNegate || hasSigns || sample.RowCount < 2)
        {
            return null;
        }

        string name = Text.Quoted(columns[coordinate.Index].Name);
        return $"{Text.Quoted(columns[letters].Name)} holds compass letters, "
            + $"and was not taken as the hemisphere of {name}. "
            + "If it is that, call it Hemisphere with Select-Object or -Header.";
    }
}
