using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Finds the columns that hold a position. If several match equally well, it throws and never guesses.
/// </summary>
/// <param name="pairs">The pairs of coordinates that the grid accepts.</param>
/// <param name="namedColumns">The coordinate columns that the user named.</param>
/// <param name="pointColumn">The column for both coordinates that the user named.</param>
/// <param name="isOnSky">Whether the grid has a frame. Then the pairs are in the order of preference.</param>
internal sealed class ColumnFinder(
    IReadOnlyList<AxisPair> pairs,
    IReadOnlyDictionary<Axis, string> namedColumns,
    string? pointColumn,
    bool isOnSky = false
) : IKeyFinder
{
    private const int NoPair = 0;

    /// <summary>
    /// More than the sum of any two qualities, so that names with the same remainder beat all others.
    /// </summary>
    private const int SameRemainderBonus = 100;

    private static readonly AxisPair LatitudeLongitude = AxisPair.All[0];

    /// <summary>The columns that the user named.</summary>
    public IEnumerable<string> NamedColumns => pointColumn is null ? namedColumns.Values : [pointColumn];

    /// <summary>
    /// Whether the user stated the order of a bare pair, so that a column of lists may be the position.
    /// </summary>
    public bool KnowsPairOrder { get; init; }

    public IKeyFinder Stricter => new ByNamesOnly(this);

    public int[] FindKeys(Column[] columns) => KeysOf(FindBest(columns));

    /// <summary>The positions that match best: one, unless there is none or a tie.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="lastMethod">The last detection method to try.</param>
    public List<PositionColumns> FindBest(
        IReadOnlyList<Column> columns,
        DetectionMethod lastMethod = DetectionMethod.NamesWithAxes
    )
    {
        if (pointColumn is not null)
        {
            return PointColumns.Named(columns, pointColumn) is { } point ? [point] : [];
        }

        string[] names = [.. columns.Select(column => Column.NormalizeName(column.Name))];
        if (isOnSky)
        {
            return SkyColumns.Best(pairs, columns, axes => BestPairs([axes], DetectionMethod.Names, columns, names));
        }

        var best = BestPairs(pairs, DetectionMethod.Names, columns, names);
        for (
            var method = DetectionMethod.TranslatedNames;
            best.Count == 0 && method <= lastMethod && pairs.Contains(LatitudeLongitude);
            method++
        )
        {
            best = method switch
            {
                DetectionMethod.PointColumn => namedColumns.Count == 0 ? PointColumns.FindAll(columns) : [],
                _ => BestPairs([LatitudeLongitude], method, columns, names),
            };
        }

        return best;
    }

    /// <summary>Returns the one best position, and throws if there is none or a tie.</summary>
    public PositionColumns Find(IReadOnlyList<Column> columns, Sample? sample = null)
    {
        foreach (var (axis, name) in namedColumns)
        {
            Column.Require(columns, name, axis.Name + "Property");
        }

        var best = FindBest(columns);
        if (best.Count == 0 && pointColumn is not null)
        {
            Column.Require(columns, pointColumn, "PositionProperty");
        }

        sample ??= Sample.Empty([.. columns]);
        if (best is [{ FoundBy: DetectionMethod.PointColumn }, ..])
        {
            best = KeepIfTheyHoldPoints(best, columns, sample);
        }

        if (best.Count == 0 && namedColumns.Count == 0 && pairs.Contains(LatitudeLongitude))
        {
            best = PointColumns.FindByContent(columns, sample);
        }

        return best switch
        {
            [var only] => only,
            [] => throw NoPositionError(columns),
            _ => throw AmbiguousPositionError(best, columns),
        };
    }

    /// <summary>
    /// Two columns make a pair if their names have the same remainder, or if the user named one and the other matches
    /// exactly.
    /// </summary>
    private static int Score(ColumnMatch first, ColumnMatch second)
    {
        if (first.Index == second.Index)
        {
            return NoPair;
        }

        int quality = (int)first.Quality + (int)second.Quality;
        if (first.Remainder == second.Remainder)
        {
            return SameRemainderBonus + quality;
        }

        bool oneIsChosen = first.Quality == MatchQuality.Chosen || second.Quality == MatchQuality.Chosen;
        bool oneIsPartial = first.Quality == MatchQuality.Partial || second.Quality == MatchQuality.Partial;
        return oneIsChosen && !oneIsPartial ? quality : NoPair;
    }

    private static int[] KeysOf(List<PositionColumns> best) => best is [var first, ..] ? first.Indexes : [];

    private static GridException AmbiguousPositionError(List<PositionColumns> tied, IReadOnlyList<Column> columns)
    {
        string names = Column.ListNames(
            tied.SelectMany(pair => pair.Indexes).Distinct().Select(index => columns[index])
        );
        string parameters = tied[0].IsInOneColumn ? "-PositionProperty" : Parameters(tied.Select(pair => pair.Axes));
        return new GridException(
            ErrorId.AmbiguousColumn,
            $"Several columns could be the position: {names}. Choose with {parameters}."
        );
    }

    private static string Parameters(IEnumerable<AxisPair> pairs)
    {
        // Galactic and ecliptic columns have no parameters of their own.
        var named = pairs.Select(axes => AxisPair.Axes.Contains(axes.First) ? axes : LatitudeLongitude);
        var choices = named.Distinct().Select(axes => $"-{axes.First.Name}Property and -{axes.Second.Name}Property");
        return string.Join(", or ", choices);
    }

    /// <summary>
    /// Keeps the columns whose sample holds points: "location" may as well hold towns. If none does, tries the later
    /// methods.
    /// </summary>
    private List<PositionColumns> KeepIfTheyHoldPoints(
        List<PositionColumns> named,
        IReadOnlyList<Column> columns,
        Sample sample
    )
    {
        var holding = named.FindAll(position => HoldsPoints(position.First.Index));
        string[] names = [.. columns.Select(column => Column.NormalizeName(column.Name))];
        DetectionMethod[] laterMethods = [DetectionMethod.XAndY, DetectionMethod.NamesWithAxes];
        var later = laterMethods.Select(method => BestPairs([LatitudeLongitude], method, columns, names));
        return later.Prepend(holding).FirstOrDefault(found => found.Count > 0) ?? [];

        bool HoldsPoints(int column)
        {
            var errors = PointColumns.TrySecondNumbers(column, sample, Axis.Longitude);
            int points = errors.Count(error =>
                error is ParseError.None or ParseError.Projected or ParseError.OutOfRange
            );
            bool hasOrder =
                (KnowsPairOrder && errors.Count > 0) || !PointColumns.HasUnknownOrder(columns, column, sample);
            return 2 * points >= errors.Count && hasOrder;
        }
    }

    private List<PositionColumns> BestPairs(
        IEnumerable<AxisPair> candidates,
        DetectionMethod method,
        IReadOnlyList<Column> columns,
        string[] names
    )
    {
        List<PositionColumns> best = [];
        int highest = NoPair;
        foreach (var axes in candidates)
        {
            var secondMatches = Matches(columns, names, axes.Second, method);
            foreach (var first in secondMatches.Count == 0 ? [] : Matches(columns, names, axes.First, method))
            {
                foreach (var second in secondMatches)
                {
                    int score = Score(first, second);
                    if (score == NoPair || score < highest)
                    {
                        continue;
                    }

                    if (score > highest)
                    {
                        best.Clear();
                        highest = score;
                    }

                    best.Add(new PositionColumns(axes, first, second, method));
                }
            }
        }

        return best;
    }

    /// <summary>The columns that may hold an axis. If the user named one, no other will do.</summary>
    private List<ColumnMatch> Matches(IReadOnlyList<Column> columns, string[] names, Axis axis, DetectionMethod method)
    {
        IReadOnlyList<string> axisNames =
            method == DetectionMethod.TranslatedNames
                ? [.. TranslatedNames.Of(axis), .. axis.ColumnNames]
                : axis.ColumnNames;
        var splits = AngleParts.FindAll(names, axis, axisNames);
        if (namedColumns.TryGetValue(axis, out string? name))
        {
            int index = Column.IndexOf(columns, name);
            var parts = splits.Find(split => split.DegreesOrHours == index && split.HasUnitSuffix);
            return index < 0 ? [] : [ColumnMatch.Chosen(columns[index], index, axis) with { Parts = parts }];
        }

        if (method == DetectionMethod.XAndY)
        {
            return AsXOrY(names, axis == Axis.Longitude ? "x" : "y");
        }

        var matches = splits.ConvertAll(parts => ColumnMatch.Split(parts, axis, axisNames));
        for (int i = 0; i < columns.Count; i++)
        {
            var match = ColumnMatch.Of(
                columns[i],
                i,
                axis,
                axisNames,
                allowWestOrSouth: method == DetectionMethod.TranslatedNames
            );
            if (match is not null && !splits.Exists(parts => parts.Contains(match.Index, columns[match.Index])))
            {
                matches.Add(match);
            }
        }

        matches.RemoveAll(matches.FindAll(IsHemisphere).Contains);
        return method == DetectionMethod.NamesWithAxes ? matches.ConvertAll(WithoutXOrY) : matches;

        ColumnMatch WithoutXOrY(ColumnMatch match)
        {
            bool hasAxisWord = Column.SplitWords(columns[match.Index].Name).Exists(word => word is "x" or "y");
            return hasAxisWord || match.Remainder is "x" or "y"
                ? match with
                {
                    Remainder = match.Remainder.Trim('x', 'y'),
                }
                : match;
        }

        bool IsHemisphere(ColumnMatch match) =>
            matches.Exists(other => HemisphereColumns.IsHemisphereNameOf(names[match.Index], names[other.Index]));
    }

    /// <summary>
    /// Matches X or Y as a longitude or latitude. A grid that takes X and Y as lengths has matched them before this.
    /// </summary>
    private static List<ColumnMatch> AsXOrY(string[] names, string letter)
    {
        string[] forms = [letter, "point" + letter, letter + "coord", letter + "coordinate"];
        var indexes = Enumerable.Range(0, names.Length).Where(index => forms.Contains(names[index]));
        return [.. indexes.Select(index => new ColumnMatch(index, MatchQuality.Exact, Remainder: "", Scale: 1))];
    }

    private GridException NoPositionError(IReadOnlyList<Column> columns)
    {
        string point = pairs.Contains(LatitudeLongitude)
            ? " For one column that has the latitude and then the longitude, use -PositionProperty."
            : "";
        string frame = NeedsFrame(columns)
            ? " Sky coordinates such as these need a grid like healpix:64:galactic."
            : "";
        return new GridException(
            ErrorId.ColumnNotFound,
            $"No two columns look like a position.",
            $"Name them with {Parameters(pairs)}.{point} The columns are {Column.ListNames(columns)}.{frame}"
        );
    }

    private bool NeedsFrame(IReadOnlyList<Column> columns)
    {
        string[] names = [.. columns.Select(column => Column.NormalizeName(column.Name))];
        var onlyOnSky = AxisPair.InFrames.Where(axes => !axes.Has(Axis.RightAscension));
        return !isOnSky
            && namedColumns.Count == 0
            && BestPairs(onlyOnSky, DetectionMethod.Names, columns, names).Count > 0;
    }

    /// <summary>Accepts only the usual names of coordinates, which a title or a comment is unlikely to have.</summary>
    private sealed class ByNamesOnly(ColumnFinder finder) : IKeyFinder
    {
        public IKeyFinder? Stricter => null;

        public int[] FindKeys(Column[] columns) => KeysOf(finder.FindBest(columns, DetectionMethod.Names));
    }
}
