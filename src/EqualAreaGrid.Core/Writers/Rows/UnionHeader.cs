using EqualAreaGrid.Binning;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>The header of a file that combines several inputs: the union of their columns, by name.</summary>
internal sealed class UnionHeader
{
    private readonly Dictionary<string, int> _indices = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, double> _scales = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _titles = [];

    public IReadOnlyList<string> Titles => _titles;

    /// <param name="bound">The bound plan of an input.</param>
    /// <param name="titles">The input's column titles, as they were written.</param>
    public void Add(BoundPlan bound, string[] titles)
    {
        RequireOneUnit(bound);
        for (int i = 0; i < bound.Columns.Length; i++)
        {
            if (_indices.TryAdd(bound.Columns[i].Name, _titles.Count))
            {
                _titles.Add(titles[i] + UnitSuffix(bound, i));
            }
        }
    }

    /// <summary>True if the columns are exactly the header's, in the same order.</summary>
    public bool Matches(Column[] columns) =>
        columns
            .Select(column => _indices.GetValueOrDefault(column.Name))
            .SequenceEqual(Enumerable.Range(0, _titles.Count))
        && columns.All(column => _indices.ContainsKey(column.Name));

    public int IndexOf(string name)
    {
        if (!_indices.TryGetValue(name, out int index))
        {
            throw new GridException(
                ErrorId.ColumnMismatch,
                $"A row has a column {Text.Quoted(name)} that the first row lacks, so the file has no place for it.",
                "Give all rows the same columns with Select-Object."
            );
        }

        return index;
    }

    /// <summary>
    /// Throws if inputs give one coordinate column different units. Fields are copied unconverted, so radians in a
    /// column of degrees would be misread later.
    /// </summary>
    public void RequireOneUnit(BoundPlan bound)
    {
        foreach (var coordinate in new[] { bound.First, bound.Second })
        {
            _scales.TryAdd(coordinate.Name, coordinate.Parser.Scale);
            if (_scales[coordinate.Name] != coordinate.Parser.Scale)
            {
                throw new GridException(
                    ErrorId.ColumnMismatch,
                    $"The inputs have {Text.Quoted(coordinate.Name)} in different units, which one column cannot hold.",
                    "Give each unit its own -OutFile."
                );
            }
        }
    }

    /// <summary>A units row is not copied, so a unit that scales a coordinate joins its title: lat_rad.</summary>
    private static string UnitSuffix(BoundPlan bound, int column)
    {
        string unit = Column.NormalizeName(bound.Columns[column].Unit);
        bool isScaled = bound.CoordinateAt(column) is { Parser.Scale: not 1 };
        bool isScaledByItsUnit = isScaled && Units.ScaleOf(unit, Axis.RightAscension) is not (null or 1);
        return isScaledByItsUnit ? "_" + unit : "";
    }
}
