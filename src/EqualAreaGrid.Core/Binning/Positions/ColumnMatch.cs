using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>A column that may hold an axis.</summary>
/// <param name="Index">The column's index.</param>
/// <param name="Quality">How well its name matches.</param>
/// <param name="Remainder">
/// The name without the axis and its unit, such as "pickup". Both columns of a position share it.
/// </param>
/// <param name="Scale">The degrees in its unit.</param>
internal sealed record ColumnMatch(int Index, MatchQuality Quality, string Remainder, double Scale)
{
    private const int MaxNameLength = 100;

    /// <summary>Words that make a column a rate, an error or a difference, or that turn its sign.</summary>
    private static readonly string[] OtherQuantities =
        "pm d e err error sig sigma sd std unc uncertainty delta diff offset rate w west s south".Split(' ');

    /// <summary>The columns of its minutes and seconds, if it has any.</summary>
    public AngleParts? Parts { get; init; }

    public bool CountsWestOrSouth { get; private init; }

    public int[] Indexes =>
        Parts is null ? [Index] : [.. new[] { Index, Parts.Minutes, Parts.Seconds }.Where(index => index >= 0)];

    /// <summary>Matches a column to an axis; null if its name or its unit says that it holds something else.</summary>
    /// <param name="column">The column.</param>
    /// <param name="index">Its index.</param>
    /// <param name="axis">The axis.</param>
    /// <param name="axisNames">What the axis may be called.</param>
    /// <param name="allowWestOrSouth">Whether a column marked west or south may match.</param>
    public static ColumnMatch? Of(
        Column column,
        int index,
        Axis axis,
        IReadOnlyList<string> axisNames,
        bool allowWestOrSouth
    )
    {
        var declared = column.DeclaredSkyAxis == axis ? axis : column.DeclaredAxis;
        if (declared is not null)
        {
            double scale = ScaleOf(column, axis, afterAxis: null);
            return declared == axis ? new ColumnMatch(index, MatchQuality.Declared, Remainder: "", scale) : null;
        }

        if (allowWestOrSouth && Units.WithoutWestOrSouth(column, axis) is { } plain)
        {
            return ByName(plain, index, axis, axisNames) is { } match ? match with { CountsWestOrSouth = true } : null;
        }

        return ByName(column, index, axis, axisNames);
    }

    /// <summary>
    /// A column that the user named matches whatever it is called; only its unit is read from the name.
    /// </summary>
    public static ColumnMatch Chosen(Column column, int index, Axis axis)
    {
        if (Of(column, index, axis, axis.ColumnNames, allowWestOrSouth: false) is { } match)
        {
            return match with { Quality = MatchQuality.Chosen };
        }

        return new ColumnMatch(
            index,
            MatchQuality.Chosen,
            Column.NormalizeName(column.Name),
            ScaleOf(column, axis, afterAxis: null)
        );
    }

    public static ColumnMatch Split(AngleParts parts, Axis axis, IReadOnlyList<string> axisNames)
    {
        string prefix = PrefixOf(parts.Stem, axis, axisNames)!;
        var quality = prefix.Length == 0 ? MatchQuality.Split : MatchQuality.Partial;
        return new ColumnMatch(
            parts.DegreesOrHours,
            quality,
            prefix,
            parts is { IsInHours: true, HasUnitSuffix: true } ? 15 : 1
        )
        {
            Parts = parts,
        };
    }

    /// <summary>The text before the axis in a normalised name that ends with it; null if the name does not.</summary>
    public static string? PrefixOf(string name, Axis axis, IReadOnlyList<string> axisNames)
    {
        foreach (string axisName in axisNames)
        {
            int start = StartOfAxis(name, axisName, axis);
            if (start >= 0 && start + axisName.Length == name.Length && !OtherQuantities.Contains(name[..start]))
            {
                return name[..start];
            }
        }

        return null;
    }

    private static ColumnMatch? ByName(Column column, int index, Axis axis, IReadOnlyList<string> axisNames)
    {
        if (column.Name.Length > MaxNameLength || Units.ScaleOf(Column.NormalizeName(column.Unit), axis) is null)
        {
            return null;
        }

        var words = Column.SplitWords(Text.Canonical(column.Name));
        foreach (string axisName in axisNames)
        {
            var split = SplitAtSuffix(words, axisName, axis) ?? SplitAtWord(words, axisName);
            if (split is null)
            {
                continue;
            }

            double? scaleInName = Units.ScaleOf(split.After, axis);
            bool onlyUnitFollows = scaleInName is not null;
            if (onlyUnitFollows && split.Before is "" or "decimal")
            {
                bool isComputed = column.Name.StartsWith('_') && split.After == "j2000";
                var quality = isComputed ? MatchQuality.Computed : MatchQuality.Exact;
                return new ColumnMatch(index, quality, Remainder: "", ScaleOf(column, axis, scaleInName));
            }

            string remainder = onlyUnitFollows ? split.Before : split.Before + split.After;
            if (!OtherQuantities.Contains(remainder))
            {
                return new ColumnMatch(index, MatchQuality.Partial, remainder, ScaleOf(column, axis, scaleInName));
            }
        }

        return null;
    }

    /// <summary>Finds the axis at the end of a name, but for any unit, as in reclat or RAdeg.</summary>
    private static SplitName? SplitAtSuffix(List<string> words, string axisName, Axis axis)
    {
        string name = string.Concat(words);
        int start = StartOfAxis(name, axisName, axis);
        if (start < 0)
        {
            return null;
        }

        string after = name[(start + axisName.Length)..];
        return Units.ScaleOf(after, axis) is null ? null : new SplitName(name[..start], after);
    }

    /// <summary>Latitude and longitude are often run together with a prefix. Other axes must start the name.</summary>
    private static int StartOfAxis(string name, string axisName, Axis axis)
    {
        if (axis == Axis.Latitude || axis == Axis.Longitude)
        {
            return name.LastIndexOf(axisName, StringComparison.Ordinal);
        }

        return name.StartsWith(axisName, StringComparison.Ordinal) ? 0 : -1;
    }

    /// <summary>Finds the axis as a word anywhere in a name, as in lat_start. A single letter is too little.</summary>
    private static SplitName? SplitAtWord(List<string> words, string axisName)
    {
        int word = words.IndexOf(axisName);
        if (word < 0 || axisName.Length <= 1)
        {
            return null;
        }

        string before = string.Concat(words.Take(word));
        string after = string.Concat(words.Skip(word + 1));
        return new SplitName(before, after);
    }

    /// <summary>The unit is in the name, or else in the units row.</summary>
    private static double ScaleOf(Column column, Axis axis, double? afterAxis)
    {
        double inName = afterAxis ?? ScaleOfLastWord(column.Name, axis) ?? 1;
        if (inName != 1)
        {
            return inName;
        }

        return Units.ScaleOf(Column.NormalizeName(column.Unit), axis) ?? 1;
    }

    private static double? ScaleOfLastWord(string name, Axis axis)
    {
        var words = Column.SplitWords(name);
        return words.Count > 1 ? Units.ScaleOf(words[^1], axis) : null;
    }

    /// <summary>The text before and after the axis in a normalised name.</summary>
    private sealed record SplitName(string Before, string After);
}
