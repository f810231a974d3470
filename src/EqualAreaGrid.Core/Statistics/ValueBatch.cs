using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Statistics;

/// <summary>A batch that keeps each row's values and labels in flat arrays, so that a row allocates nothing.</summary>
/// <param name="weighted">Whether the last value is a weight.</param>
internal sealed class ValueBatch(bool weighted) : RowBatch
{
    private double[] _values = [];
    private string[] _labels = [];

    public double[] Values => _values;

    public string[] Labels => _labels;

    protected override void Grow(int rows)
    {
        base.Grow(rows);
        Array.Resize(ref _values, rows * Reader.Values.Length);
        Array.Resize(ref _labels, rows * Reader.Labels.Length);
    }

    [MethodImpl(Hot.Loop)]
    protected override void Keep(IRow row, bool placed)
    {
        var (values, labels) = (Reader.Values, Reader.Labels);
        for (int i = 0; placed && i < values.Length; i++)
        {
            double value = ValueOf(row, values[i]);
            _values[Count * values.Length + i] = weighted && i == values.Length - 1 && value < 0 ? BadValue(row, values[i], Flaw.NegativeWeight) : value;
        }

        for (int i = 0; placed && i < labels.Length; i++)
        {
            _labels[Count * labels.Length + i] = row.TextOf(labels[i]);
        }
    }
}
