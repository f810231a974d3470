using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>
/// Warns where files whose numbers end up together state different units for them. Only angles are ever converted.
/// </summary>
internal sealed class UnitCheck(IReporter reporter)
{
    /// <summary>By column name, the unit of the first file that stated one.</summary>
    private readonly Dictionary<string, string> _firstUnits = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _warned = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="path">The next file.</param>
    /// <param name="bound">The plan, bound to its columns.</param>
    /// <param name="allColumns">Whether all its columns are passed on, and not just those that are read.</param>
    public void Check(string path, BoundPlan bound, bool allColumns)
    {
        for (int i = 0; i < bound.Columns.Length; i++)
        {
            if (allColumns || IsReadUnconverted(bound, i))
            {
                Compare(path, bound.Columns[i].Name, UnitOf(bound, i));
            }
        }
    }

    /// <summary>Whether a column is a value, or a coordinate that is a length.</summary>
    private static bool IsReadUnconverted(BoundPlan bound, int column)
    {
        bool isValue = Array.Exists(bound.Values, value => value.Index == column);
        bool isLength = bound.CoordinateAt(column) is { Parser.IsAngle: false };
        return isValue || isLength;
    }

    private static string UnitOf(BoundPlan bound, int column)
    {
        bool isInDegrees = bound.CoordinateAt(column) is { Parser: { IsAngle: true, Scale: 1 } };
        return isInDegrees ? "degrees" : bound.Columns[column].Unit.Trim();
    }

    /// <summary>Records a column's first unit, and warns once if a later one differs.</summary>
    private void Compare(string path, string name, string unit)
    {
        if (unit.Length == 0 || Units.IsDash(unit))
        {
            return;
        }

        if (!_firstUnits.TryGetValue(name, out string? firstUnit))
        {
            _firstUnits.Add(name, unit);
            return;
        }

        if (Column.NormalizeName(firstUnit) == Column.NormalizeName(unit) || _warned.Contains(name))
        {
            return;
        }

        _warned.Add(name);
        reporter.Warn(
            DoubtId.MixedUnits,
            $"{path} has {Text.Quoted(name)} in {Text.Quoted(unit)}, "
                + $"and an earlier file has it in {Text.Quoted(firstUnit)}. Its numbers are kept as they stand."
        );
    }
}
