using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Finds the columns that hold a position. Where there is doubt it asks, and never picks.</summary>
/// <param name="pairs">The coordinates that would do.</param>
/// <param name="chosen">The coordinate columns that the user named.</param>
/// <param name="chosenPoint">The column for both coordinates that the user named.</param>
/// <param name="isOnSky">Whether the grid has a frame. Then the pairs are in the order of preference.</param>
internal sealed class ColumnFinder(
    IReadOnlyList<AxisPair> pairs,
    IReadOnlyDictionary<Axis, string> chosen,
    string? chosenPoint,
    bool isOnSky = false
)
{
    private const int NoPair = 0;

    /// <summary>More than any two fits, so that names that agree beat all that do not.</summary>
    private const int NamesAgree = 100;

    private static readonly AxisPair OnEarth = AxisPair.All[0];

    /// <summary>The columns that the user named.</summary>
    public IEnumerable<string> Named => chosenPoint is null ? chosen.Values : [chosenPoint];

    /// <summary>The positions that fit best: one, unless there is none or a tie.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="leastSure">The last way of finding one that is tried.</param>
    public List<PositionColumns> BestIn(IReadOnlyList<Column> columns, Clue leastSure = Clue.XAndY)
    {
        if (chosenPoint is not null)
        {
            return PointColumns.Named(columns, chosenPoint) is { } point ? [point] : [];
        }

        string[] names = [.. columns.Select(column => Column.Squash(column.Name))];
        if (isOnSky)
        {
            return SkyColumns.Best(pairs, columns, axes => BestPairs([axes], Clue.Names, columns, names));
        }

        var best = BestPairs(pairs, Clue.Names, columns, names);
        for (var clue = Clue.OtherNames; best.Count == 0 && clue <= leastSure && pairs.Contains(OnEarth); clue++)
        {
            best = clue switch
            {
                Clue.OneColumn => chosen.Count == 0 ? PointColumns.In(columns) : [],
                _ => BestPairs([OnEarth], clue, columns, names),
            };
        }

        return best;
    }

    /// <summary>The one position. Anything else is an error.</summary>
    public PositionColumns Find(IReadOnlyList<Column> columns, Sample? sample = null)
    {
        foreach (var (axis, name) in chosen)
        {
            Column.Require(columns, name, axis.Name + "Property");
        }

        var best = BestIn(columns);
        if (best.Count == 0 && chosenPoint is not null)
        {
            Column.Require(columns, chosenPoint, "PositionProperty");
        }

        if (best is [{ Clue: Clue.OneColumn }, ..])
        {
            best = HoldingPoints(best, columns, sample ?? Sample.None);
        }

        return best switch
        {
            [var only] => only,
            [] => throw NoneFits(columns),
            _ => throw SeveralFit(best, columns),
        };
    }

    /// <summary>
    /// Two columns belong together when the rest of their names agrees, or when the user chose one and the other is
    /// exact.
    /// </summary>
    private static int Score(ColumnMatch first, ColumnMatch second)
    {
        if (first.Index == second.Index)
        {
            return NoPair;
        }

        int fits = (int)first.Fit + (int)second.Fit;
        if (first.Rest == second.Rest)
        {
            return NamesAgree + fits;
        }

        bool oneIsChosen = first.Fit == Fit.Chosen || second.Fit == Fit.Chosen;
        bool oneIsPartial = first.Fit == Fit.Partial || second.Fit == Fit.Partial;
        return oneIsChosen && !oneIsPartial ? fits : NoPair;
    }

    private static GridException SeveralFit(List<PositionColumns> tied, IReadOnlyList<Column> columns)
    {
        string names = Column.List(tied.SelectMany(pair => pair.Keys).Distinct().Select(index => columns[index]));
        string parameters = tied[0].IsInOneColumn ? "-PositionProperty" : Parameters(tied.Select(pair => pair.Axes));
        return new GridException(
            ErrorId.AmbiguousColumn,
            $"Several columns could be the position: {names}. Choose with {parameters}."
        );
    }

    private static string Parameters(IEnumerable<AxisPair> pairs)
    {
        // Galactic and ecliptic columns have no parameters of their own.
        var named = pairs.Select(axes => AxisPair.Axes.Contains(axes.First) ? axes : OnEarth);
        var choices = named.Distinct().Select(axes => $"-{axes.First.Name}Property and -{axes.Second.Name}Property");
        return string.Join(", or ", choices);
    }

    /// <summary>A column called location may as well hold the names of towns. Then X and Y get their turn.</summary>
    private List<PositionColumns> HoldingPoints(
        List<PositionColumns> named,
        IReadOnlyList<Column> columns,
        Sample sample
    )
    {
        var holding = named.FindAll(position => HoldsPoints(position.First.Index));
        string[] names = [.. columns.Select(column => Column.Squash(column.Name))];
        return holding.Count > 0 ? holding : BestPairs([OnEarth], Clue.XAndY, columns, names);

        bool HoldsPoints(int column)
        {
            var anyAngle = new PointReader(
                new Notation(Axis.Longitude),
                isLatitude: true,
                pairStartsWithLongitude: false
            );
            var fields = sample.Of(column);
            int points = fields.Count(field =>
                anyAngle.Read(field.AsSpan()).Flaw is Flaw.None or Flaw.Projected or Flaw.OutOfRange
            );
            return 2 * points >= fields.Count && !PointColumns.HasUnsureOrder(columns, column, sample);
        }
    }

    private List<PositionColumns> BestPairs(
        IEnumerable<AxisPair> among,
        Clue clue,
        IReadOnlyList<Column> columns,
        string[] names
    )
    {
        List<PositionColumns> best = [];
        int highest = NoPair;
        foreach (var axes in among)
        {
            var seconds = Matches(columns, names, axes.Second, clue);
            foreach (var first in seconds.Count == 0 ? [] : Matches(columns, names, axes.First, clue))
            {
                foreach (var second in seconds)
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

                    best.Add(new PositionColumns(axes, first, second, clue));
                }
            }
        }

        return best;
    }

    /// <summary>The columns that may hold an axis. If the user named one, no other will do.</summary>
    private List<ColumnMatch> Matches(IReadOnlyList<Column> columns, string[] names, Axis axis, Clue clue)
    {
        IReadOnlyList<string> axisNames =
            clue == Clue.OtherNames ? [.. OtherNames.Of(axis), .. axis.ColumnNames] : axis.ColumnNames;
        var splits = AngleParts.In(names, axis, axisNames);
        if (chosen.TryGetValue(axis, out string? name))
        {
            int index = Column.IndexOf(columns, name);
            var parts = splits.Find(split => split.Whole == index && split.IsMarked);
            return index < 0 ? [] : [ColumnMatch.Chosen(columns[index], index, axis) with { Parts = parts }];
        }

        if (clue == Clue.XAndY)
        {
            return AsXOrY(names, axis == Axis.Longitude ? "x" : "y");
        }

        var matches = splits.ConvertAll(parts => ColumnMatch.Split(parts, axis, axisNames));
        for (int i = 0; i < columns.Count; i++)
        {
            var match = ColumnMatch.Of(columns[i], i, axis, axisNames, mayBeTurned: clue == Clue.OtherNames);
            if (match is not null && !splits.Exists(parts => parts.Include(match.Index, columns[match.Index])))
            {
                matches.Add(match);
            }
        }

        return matches.FindAll(match => !IsHemisphere(match));

        bool IsHemisphere(ColumnMatch match) =>
            matches.Exists(other => Hemispheres.HasEnding(names[match.Index], names[other.Index]));
    }

    /// <summary>Only where the grid has no X and Y of its own, which would have been found first.</summary>
    private static List<ColumnMatch> AsXOrY(string[] names, string letter)
    {
        string[] forms = [letter, "point" + letter, letter + "coord", letter + "coordinate"];
        var indexes = Enumerable.Range(0, names.Length).Where(index => forms.Contains(names[index]));
        return [.. indexes.Select(index => new ColumnMatch(index, Fit.Exact, Rest: "", Scale: 1))];
    }

    private GridException NoneFits(IReadOnlyList<Column> columns)
    {
        string point = pairs.Contains(OnEarth)
            ? " For one column that has the latitude and then the longitude, use -PositionProperty."
            : "";
        string frame = NeedsFrame(columns)
            ? " Sky coordinates such as these need a grid like healpix:64:galactic."
            : "";
        return new GridException(
            ErrorId.ColumnNotFound,
            $"No two columns look like a position.",
            $"Name them with {Parameters(pairs)}.{point} The columns are {Column.List(columns)}.{frame}"
        );
    }

    private bool NeedsFrame(IReadOnlyList<Column> columns)
    {
        string[] names = [.. columns.Select(column => Column.Squash(column.Name))];
        var onlyOnSky = AxisPair.InFrames.Where(axes => !axes.Has(Axis.RightAscension));
        return !isOnSky && chosen.Count == 0 && BestPairs(onlyOnSky, Clue.Names, columns, names).Count > 0;
    }
}
