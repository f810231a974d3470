using EqualAreaGrid.Cells;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Regridding;

/// <summary>What regridding keeps.</summary>
public enum RegridMethod
{
    /// <summary>The mean over area: for temperatures, densities and the like.</summary>
    Mean,

    /// <summary>The total: for counts and amounts.</summary>
    Sum,
}

/// <summary>Moves values to another grid by area of overlap. A cell without a value takes no part.</summary>
internal static class Regridder
{
    private const string Coverage = "Coverage";

    private static readonly string[] Totals = ["Count", "ValueCount", "Sum", "WeightSum"];

    /// <summary>Each target cell that a value reaches, with the share of it that values cover.</summary>
    public static IEnumerable<List<Field>> Convert(CellValues values, Grid to, RegridMethod? method, IReporter reporter)
    {
        string property = values.RequireProperty();
        if (CellFields.Has(property, to) || string.Equals(property, Coverage, StringComparison.OrdinalIgnoreCase))
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The result has its own {Text.Quoted(property)}. Rename the column with Select-Object."
            );
        }

        values.Close(reporter);
        method ??= Totals.Contains(property, StringComparer.OrdinalIgnoreCase) ? RegridMethod.Sum : RegridMethod.Mean;
        var targets = values.Count == 0 ? [] : Spread(values, to, method.Value, reporter);
        return targets
            .OrderBy(target => target.Key)
            .Select<KeyValuePair<long, Target>, List<Field>>(target =>
            {
                var cell = to.GetCell(target.Key);
                var (first, change, area) = target.Value;
                double coverage = Math.Min(1, Math.Round(area / to.SolidAngleOf(cell.Area), 12));
                return
                [
                    .. CellFields.Of(cell),
                    new(property, method == RegridMethod.Sum ? change : first + change / area),
                    new(Coverage, coverage),
                ];
            });
    }

    private static Dictionary<long, Target> Spread(CellValues values, Grid to, RegridMethod method, IReporter reporter)
    {
        var from = values.Grid;
        var overlaps = Overlaps.Between(from, to);
        long[] cells = [.. values.Cells.Where(cell => values[cell] is not null)];
        Size.RequireFew(
            Math.Min(to.CellCount, cells.Sum(cell => AreaOf(cell)) / to.SolidAngleOf(to.MeanCellArea)),
            "Regridding",
            "Choose a coarser -ToGrid, or fewer cells."
        );
        reporter.Explain(
            $"Regridding from {from} to {to} by {method}, {(overlaps.IsExact ? "exactly" : "by subdividing")}."
        );

        Dictionary<long, Target> targets = [];
        long cut = 0;
        foreach (long cell in cells)
        {
            double value = values[cell]!.Value,
                area = AreaOf(cell),
                placed = 0;
            overlaps.Split(cell, (number, share) =>
            {
                reporter.Cancellation.ThrowIfCancellationRequested();
                var target = targets.TryGetValue(number, out var known) ? known : new(value, 0, 0);
                targets[number] = new(
                    target.First,
                    target.Change + share * (method == RegridMethod.Sum ? value : area * (value - target.First)),
                    target.Area + share * area
                );
                placed += share;
            });
            cut += placed < 1 - 1e-9 ? 1 : 0;
        }

        if (cut > 0)
        {
            reporter.Warn($"{to} does not cover all of {Text.Count(cut, "cell")}; what lies outside it is left out.");
        }

        return targets;

        // A flat disc and a cap meet by range, on the cap's sphere.
        double AreaOf(long cell) =>
            (from.Surface.SphereRadius is null || to.Surface.SphereRadius is null ? to : from).SolidAngleOf(
                from.AreaOf(cell)
            );
    }

    /// <summary>A mean is summed as the change from the first value, so that a constant field stays constant to the last bit.</summary>
    private readonly record struct Target(double First, double Change, double Area);
}
