using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>Warns where files whose numbers end up together state different units for them. Only angles are ever converted.</summary>
internal sealed class StatedUnits(IReporter reporter)
{
    private readonly Dictionary<string, string> _first = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _warned = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="path">The next file.</param>
    /// <param name="reader">How it is read.</param>
    /// <param name="wholeRows">Whether all its columns go out as they stand, and not just those that are read.</param>
    public void Check(string path, RowReader reader, bool wholeRows)
    {
        for (int i = 0; i < reader.Columns.Length; i++)
        {
            var (name, unit) = reader.Columns[i];
            var coordinate = reader.CoordinateAt(i);
            bool isAngle = coordinate is { Notation.IsAngle: true },
                isValue = Array.Exists(reader.Values, value => value.Index == i);
            unit = isAngle && coordinate!.Notation.Scale == 1 ? "degrees" : unit.Trim();
            if ((wholeRows || isValue || (coordinate is not null && !isAngle)) && IsFirstClash(name, unit))
            {
                reporter.Warn(
                    $"{path} has {Text.Quoted(name)} in {Text.Quoted(unit)}, and an earlier file has it in {Text.Quoted(_first[name])}. Its numbers are kept as they stand."
                );
            }
        }
    }

    private bool IsFirstClash(string name, string unit) =>
        unit.Length > 0
        && !Units.IsDash(unit)
        && !_first.TryAdd(name, unit)
        && Column.Squash(_first[name]) != Column.Squash(unit)
        && _warned.Add(name);
}
