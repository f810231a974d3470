using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Harmonics;

/// <summary>
/// Evaluates coefficients on a grid. The result has the layout of regridded values, with a Coverage of 1.
/// </summary>
internal static class HarmonicSynthesis
{
    /// <summary>Returns a table for each group, computed lazily.</summary>
    public static IEnumerable<CellTable> Synthesize(
        CoefficientReader reader,
        Grid grid,
        string name,
        IReporter reporter
    )
    {
        var sets = reader.Finish();
        RequireFreeNames(grid, [.. reader.LabelNames, name]);

        HarmonicTransform? transform = null;
        foreach (var set in sets)
        {
            var coefficients = set.ToCoefficients();
            if (transform?.MaxDegree != coefficients.MaxDegree)
            {
                transform = new HarmonicTransform(grid, coefficients.MaxDegree, reporter.Cancellation);
            }

            double[] values = transform.Synthesize(coefficients);
            if (!Array.TrueForAll(values, value => double.IsFinite(value)))
            {
                throw new GridException(ErrorId.LimitExceeded, $"The coefficients are too large: their sum overflows.");
            }

            CellColumn[] columns =
            [
                .. reader.LabelNames.Zip(set.Labels, (group, label) =>
                    new ObjectColumn(group, ColumnRole.Group, _ => label)
                ),
                new DoubleColumn(name, ColumnRole.Value, values),
                new DoubleColumn(ResultNames.Coverage, ColumnRole.Statistic, _ => 1),
            ];
            yield return CellTable.Of(TableKind.Derived, grid, values.Length, row => grid.FirstCell + row, columns);
        }
    }

    private static void RequireFreeNames(Grid grid, string[] names)
    {
        HashSet<string> taken = new(
            [.. CellLocationColumns.NamesOn(grid), ResultNames.Coverage],
            StringComparer.OrdinalIgnoreCase
        );
        foreach (string name in names)
        {
            if (!taken.Add(name))
            {
                const string Advice = "Name the value with -As, or rename a group with Select-Object.";
                throw new GridException(
                    ErrorId.ColumnExists,
                    $"The result would have two columns named {Text.Quoted(name)}. {Advice}"
                );
            }
        }
    }
}
