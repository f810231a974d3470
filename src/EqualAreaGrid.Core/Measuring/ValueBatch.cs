using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>A batch that also reads each row's values and labels, into arrays that it reuses.</summary>
/// <param name="reader">How to read.</param>
/// <param name="columns">How many columns of values there are.</param>
/// <param name="weighted">Whether the last of them is a weight.</param>
internal sealed class ValueBatch(RowReader reader, int columns, bool weighted) : RowBatch(reader)
{
    private string[] _labels = [];

    /// <summary>By column, then by row. A missing value is NaN.</summary>
    public double[][] Values { get; } = [.. Enumerable.Repeat<double[]>([], columns)];

    /// <summary>Row after row, for the rows that have a cell.</summary>
    public string[] Labels => _labels;

    [MethodImpl(Hot.Loop)]
    public override void Fill(IBatch rows)
    {
        base.Fill(rows);
        for (int i = 0; i < columns; i++)
        {
            Buffers.Reserve(ref Values[i], Count);
            ReadValues(Reader.Values[i], Values[i], least: weighted && i == columns - 1 ? 0 : double.MinValue);
        }

        int[] labels = Reader.Labels;
        Buffers.Reserve(ref _labels, Count * labels.Length);
        for (int i = 0; i < labels.Length; i++)
        {
            for (int row = 0; row < Count; row++)
            {
                _labels[row * labels.Length + i] = Cells[row] < 0 ? "" : rows.TextOf(row, labels[i]);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadValues(NumberColumn column, double[] values, double least)
    {
        Rows.Skim(column.Index, column.Notation, values);
        for (int row = 0, count = Count; row < count; row++)
        {
            if (!(values[row] >= least) && HasPosition(row))
            {
                var reading = Read(row, column);
                values[row] =
                    reading.IsFaulty ? BadValue(row, column, reading.Flaw)
                    : reading.Value < least ? BadValue(row, column, Flaw.NegativeWeight)
                    : reading.Value;
            }
        }
    }
}
