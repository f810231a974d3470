using EqualAreaGrid.Measuring;

namespace EqualAreaGrid.Operations;

/// <summary>The totals of the occupied rings, for one group and property.</summary>
internal sealed class GroupRingTotals(object?[] labels)
{
    private readonly Dictionary<int, RingTotal> _rings = [];

    public object?[] Labels => labels;

    public RingTotal this[int ring] => _rings.TryGetValue(ring, out var total) ? total : default;

    /// <summary>Adds a cell to its ring's totals. The value is NaN if the cell has none.</summary>
    public void Add(int ring, double count, double value, bool isOccupied)
    {
        var total = this[ring];
        total.Count += count;
        total.OccupiedCells += isOccupied ? 1 : 0;
        if (!double.IsNaN(value))
        {
            total.Values.Add(value);
            total.CellsWithValue++;
        }

        _rings[ring] = total;
    }
}

internal struct RingTotal
{
    public double Count;
    public long OccupiedCells;
    public long CellsWithValue;
    public Moments Values;
}
