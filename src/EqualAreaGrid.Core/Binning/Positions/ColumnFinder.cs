using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Finds the two columns that hold a position. Where there is doubt it asks, and never picks.</summary>
/// <param name="pairs">The coordinates that would do.</param>
/// <param name="chosen">The columns that the user named.</param>
internal sealed class ColumnFinder(IReadOnlyList<AxisPair> pairs, IReadOnlyDictionary<Axis, string> chosen)
{
    private const int NoPair = 0;

    /// <summary>More than any two fits, so that names that agree beat all that do not.</summary>
    private const int NamesAgree = 100;

    /// <summary>The columns that the user named.</summary>
    public IEnumerable<string> Named => chosen.Values;

    /// <summary>The pairs of columns that fit best: one, unless there is none or a tie.</summary>
    public List<PositionColumns> BestIn(IReadOnlyList<Column> columns)
    {
        List<PositionColumns> best = [];
        int highest = NoPair;
        foreach (var axes in pairs)
        {
            var seconds = Matches(columns, axes.Second);
            if (seconds.Count == 0)
            {
                continue;
            }

            foreach (var first in Matches(columns, axes.First))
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

                    best.Add(new PositionColumns(axes, first, second));
                }
            }
        }

        return best;
    }

    /// <summary>The one pair of columns that holds the position. Anything else is an error.</summary>
    public PositionColumns Find(IReadOnlyList<Column> columns)
    {
        foreach (var (axis, name) in chosen)
        {
            Column.Require(columns, name, axis.Name + "Property");
        }

        var best = BestIn(columns);
        if (best.Count == 0)
        {
            throw NoneFits(columns);
        }

        if (best.Count > 1)
        {
            throw SeveralFit(best, columns);
        }

        var found = best[0];
        SplitCoordinates.Refuse(columns, found.First, found.Axes.First);
        SplitCoordinates.Refuse(columns, found.Second, found.Axes.Second);
        return found;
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

    /// <summary>The columns that may hold an axis. If the user named one, no other will do.</summary>
    private List<ColumnMatch> Matches(IReadOnlyList<Column> columns, Axis axis)
    {
        List<ColumnMatch> matches = [];
        if (chosen.TryGetValue(axis, out string? name))
        {
            int index = Column.IndexOf(columns, name);
            if (index >= 0)
            {
                matches.Add(ColumnMatch.Chosen(columns[index], index, axis));
            }

            return matches;
        }

        for (int i = 0; i < columns.Count; i++)
        {
            if (ColumnMatch.Of(columns[i], i, axis) is { } match)
            {
                matches.Add(match);
            }
        }

        return matches;
    }

    private GridException NoneFits(IReadOnlyList<Column> columns)
    {
        string names = Column.List(columns);
        return new GridException(
            ErrorId.ColumnNotFound,
            $"No two columns look like a position. Name them with {Parameters(pairs)}. The columns are {names}."
        );
    }

    private static GridException SeveralFit(List<PositionColumns> tied, IReadOnlyList<Column> columns)
    {
        var rivals = tied.SelectMany(pair => new[] { columns[pair.First.Index], columns[pair.Second.Index] });
        string names = Column.List(rivals.Distinct());
        string parameters = Parameters(tied.Select(pair => pair.Axes));
        return new GridException(
            ErrorId.AmbiguousColumn,
            $"Several columns could be the position: {names}. Choose with {parameters}."
        );
    }

    private static string Parameters(IEnumerable<AxisPair> pairs)
    {
        var choices = pairs.Distinct().Select(axes => $"-{axes.First.Name}Property and -{axes.Second.Name}Property");
        return string.Join(", or ", choices);
    }
}
