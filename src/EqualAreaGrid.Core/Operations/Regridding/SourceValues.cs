using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// The values to regrid, ordered by cell. A cell's values for all groups are stored together, so that its overlaps are
/// found only once.
/// </summary>
internal sealed class SourceValues
{
    private readonly long[] _keys;
    private readonly double[] _values;

    /// <summary>The index of the first value of each of <see cref="Cells"/>, then the number of values.</summary>
    private readonly List<int> _starts = [];

    /// <param name="grid">The grid that the values are on.</param>
    /// <param name="keys">Ascending and distinct: cell numbers, or <see cref="CellGroupKeys"/> keys.</param>
    /// <param name="values">The value for each key. None is NaN.</param>
    /// <param name="groups">The number of groups.</param>
    [MethodImpl(Hot.Loop)]
    public SourceValues(Grid grid, long[] keys, double[] values, int groups = 1)
    {
        Grid = grid;
        Keys = new CellGroupKeys(groups);
        _keys = keys;
        _values = values;

        List<long> cells = [];
        for (int i = 0; i < keys.Length; i++)
        {
            long cell = Keys.CellOf(keys[i]);
            if (i == 0 || cell != cells[^1])
            {
                cells.Add(cell);
                _starts.Add(i);
            }
        }

        _starts.Add(keys.Length);
        Cells = [.. cells];
    }

    public Grid Grid { get; }

    public CellGroupKeys Keys { get; }

    /// <summary>The cells that have a value in any group, in ascending order.</summary>
    public long[] Cells { get; }

    public int Count => _values.Length;

    /// <summary>The number of values of the cell at an index of <see cref="Cells"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int CountIn(int index) => _starts[index + 1] - _starts[index];

    /// <summary>Adds a fraction of each of a source cell's values to the same group in the target cell.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddTo(TargetTotals totals, in SourcePart part, Overlap overlap)
    {
        long toTargetKey = Keys.KeyOf(overlap.Target, 0) - Keys.KeyOf(part.Cell, 0);
        int end = _starts[part.CellIndex + 1];
        for (int i = _starts[part.CellIndex]; i < end; i++)
        {
            totals.Add(_keys[i] + toTargetKey, _values[i], part.CellArea, overlap.Fraction);
        }
    }
}
