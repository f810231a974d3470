using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>A batch that also reads each row's values and labels, into arrays that it reuses.</summary>
/// <param name="reader">How to read the rows.</param>
/// <param name="weighted">Whether the last column of values is a weight.</param>
internal sealed class ValueBatch(RowReader reader, bool weighted) : RowBatch(reader)
{
    /// <summary>By column, then by row. A missing value is NaN.</summary>
    private readonly double[][] _values = [.. Enumerable.Repeat<double[]>([], reader.Values.Length)];
    private readonly CodedLabels[] _labels = Array.ConvertAll(reader.Labels, _ => new CodedLabels());

    [MethodImpl(Hot.Loop)]
    public override void Fill(IBatch rows)
    {
        base.Fill(rows);
        for (int i = 0; i < _values.Length; i++)
        {
            bool isWeight = weighted && i == _values.Length - 1;
            Buffers.Reserve(ref _values[i], Count);
            ReadValues(Reader.Values[i], _values[i], least: isWeight ? 0 : double.MinValue);
        }

        for (int i = 0; i < _labels.Length; i++)
        {
            _labels[i].Fill(rows, Reader.Labels[i]);
        }
    }

    /// <summary>Hands the rows on, each with its group. This must be done in the order of the input.</summary>
    [MethodImpl(Hot.Loop)]
    public void AppendTo(SlottedRows waiting, Groups groups)
    {
        int first = waiting.Extend(Count);
        Array.Copy(Cells, 0, waiting.Cells, first, Count);
        for (int i = 0; i < _values.Length; i++)
        {
            Array.Copy(_values[i], 0, waiting.Values[i], first, Count);
        }

        for (int column = 0; column < _labels.Length; column++)
        {
            Narrow(waiting.Groups, first, groups, column);
        }
    }

    /// <summary>Moves each row to its group after one more column. A row without a cell makes no group.</summary>
    [MethodImpl(Hot.Loop)]
    private void Narrow(int[] groupOf, int first, Groups groups, int column)
    {
        var coded = _labels[column];
        var labels = groups.LabelsOf(column);
        long[] cells = Cells;
        for (int row = 0, count = Count; row < count; row++)
        {
            ref int group = ref groupOf[first + row];
            group = cells[row] < 0 ? 0 : groups.Narrow(group, column, coded.NumberIn(row, labels));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadValues(NumberColumn column, double[] values, double least)
    {
        Rows.Skim(column.Index, column.Notation, values);
        for (int row = 0, count = Count; row < count; row++)
        {
            bool isSound = values[row] >= least;
            if (!isSound && HasPosition(row))
            {
                values[row] = LookCloser(row, column, least);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private double LookCloser(int row, NumberColumn column, double least)
    {
        var reading = Read(row, column);
        if (reading.IsFaulty)
        {
            return BadValue(row, column, reading.Flaw);
        }

        return reading.Value < least ? BadValue(row, column, Flaw.NegativeWeight) : reading.Value;
    }
}
