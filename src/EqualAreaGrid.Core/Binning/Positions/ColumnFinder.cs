using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

internal sealed record PositionColumns(AxisPair Axes, ColumnMatch First, ColumnMatch Second);

/// <summary>Finds the two columns that hold a position. Where there is doubt it asks, and never picks.</summary>
/// <param name="pairs">The coordinates that would do.</param>
/// <param name="chosen">The columns that the user named.</param>
internal sealed class ColumnFinder(IReadOnlyList<AxisPair> pairs, IReadOnlyDictionary<Axis, string> chosen)
{
    /// <summary>What follows the axis in the name of a column that holds the rest of a split coordinate.</summary>
    private static readonly string[] Remainders =
        "min mins minute minutes dir direction hem hemi hemisphere ref sign ns ew".Split(' ');

    /// <summary>The pairs of columns that fit best: one, unless there is none or a tie.</summary>
    public List<PositionColumns> BestIn(IReadOnlyList<Column> columns)
    {
        List<PositionColumns> best = [];
        int highest = 1;
        foreach (var axes in pairs)
        {
            var seconds = Matches(columns, axes.Second);
            foreach (var first in seconds.Count == 0 ? [] : Matches(columns, axes.First))
            {
                foreach (var second in seconds)
                {
                    int score = Score(first, second);
                    if (score > highest)
                    {
                        (best, highest) = ([], score);
                    }

                    if (score == highest)
                    {
                        best.Add(new(axes, first, second));
                    }
                }
            }
        }

        return best;
    }

    public PositionColumns Find(IReadOnlyList<Column> columns)
    {
        foreach (var (axis, name) in chosen)
        {
            Column.Require(columns, name, axis.Name + "Property");
        }

        return BestIn(columns) switch
        {
            [var only] => RequireWhole(only, columns),
            [] => throw new GridException(
                ErrorId.ColumnNotFound,
                $"No two columns look like a position. Name them with {Parameters(pairs)}. The columns are {Column.List(columns)}."
            ),
            var tied => throw new GridException(
                ErrorId.AmbiguousColumn,
                $"Several columns could be the position: {Column.List(tied.SelectMany(pair => new[] { pair.First, pair.Second }).Select(match => columns[match.Index]).Distinct())}. Choose with {Parameters(tied.Select(pair => pair.Axes))}."
            ),
        };
    }

    /// <summary>Two columns belong together when the rest of their names agrees, or when the user chose one and the other is exact.</summary>
    private static int Score(ColumnMatch first, ColumnMatch second) =>
        first.Index == second.Index ? 0
        : first.Rest == second.Rest ? 100 + (int)first.Fit + (int)second.Fit
        : (first.Fit == Fit.Chosen && second.Fit >= Fit.Exact) || (second.Fit == Fit.Chosen && first.Fit >= Fit.Exact)
            ? (int)first.Fit + (int)second.Fit
        : 0;

    private static string Parameters(IEnumerable<AxisPair> pairs) =>
        string.Join(
            ", or ",
            pairs.Distinct().Select(axes => $"-{axes.First.Name}Property and -{axes.Second.Name}Property")
        );

    /// <summary>Degrees read without the minutes or the hemisphere in the next column would be plausible, and wrong.</summary>
    private static PositionColumns RequireWhole(PositionColumns found, IReadOnlyList<Column> columns)
    {
        foreach (var (match, axis) in new[] { (found.First, found.Axes.First), (found.Second, found.Axes.Second) })
        {
            string[] names = [.. columns.Select(column => Column.Squash(column.Name))];
            string[] stems = [.. axis.ColumnNames.Select(name => (match.Fit == Fit.Partial ? match.Rest : "") + name)];
            int part = Array.FindIndex(names, name =>
                (name.Length > 0 && name.Equals(axis.Letters, StringComparison.OrdinalIgnoreCase))
                || stems.Any(stem => Remainders.Any(rest => name == stem + rest))
            );
            if (
                match.Fit != Fit.Chosen
                && axis.IsAngle
                && part >= 0
                && !stems.Any(stem => names.Contains(stem + "max"))
            )
            {
                throw new GridException(
                    ErrorId.AmbiguousColumn,
                    $"The {axis.Name} seems split over {Column.List([columns[match.Index], columns[part]])}. Join them into one column, or name the whole one with -{axis.Name}Property."
                );
            }
        }

        return found;
    }

    private List<ColumnMatch> Matches(IReadOnlyList<Column> columns, Axis axis) =>
        !chosen.TryGetValue(axis, out string? name)
            ? [.. columns.Select((column, i) => ColumnMatch.Of(column, i, axis)).OfType<ColumnMatch>()]
        : Column.IndexOf(columns, name) is >= 0 and int index ? [ColumnMatch.Chosen(columns[index], index, axis)]
        : [];
}
