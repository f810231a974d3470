using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Measuring;

/// <summary>A batch that also reads each row's values, labels and period, into arrays that it reuses.</summary>
/// <param name="bound">
/// The bound plan. Its labels are the group columns, and then those of -Distinct and -MostCommon.
/// </param>
/// <param name="measures">What is measured.</param>
/// <param name="mayGroupByCell">Whether every accumulator can take rows that are grouped by cell.</param>
internal sealed class ValueBatch(BoundPlan bound, Measures measures, bool mayGroupByCell) : RowBatch(bound)
{
    private readonly bool _isWeighted = measures.Weight is not null;
    private readonly int _groupColumns = measures.GroupBy.Count;
    private readonly LabelColumn[] _labels = Array.ConvertAll(bound.Labels, source => new LabelColumn(source));
    private readonly PeriodColumn? _periods = measures.Period is { } period ? new PeriodColumn(period) : null;

    /// <summary>By column, then by row. A missing value is NaN.</summary>
    private readonly double[][] _values = [.. Enumerable.Repeat<double[]>([], bound.Values.Length)];

    /// <summary>The rows grouped by cell, if they are to be accumulated so. They are then all in one group.</summary>
    public RowsByCell? RowsByCell { get; private set; }

    /// <summary>By column, then in the interleaved order of <see cref="RowsByCell"/>.</summary>
    public double[][] InterleavedValues { get; } = [.. Enumerable.Repeat<double[]>([], bound.Values.Length)];

    [MethodImpl(Hot.Loop)]
    public override void Consume(IBatch rows)
    {
        base.Consume(rows);
        for (int i = 0; i < _values.Length; i++)
        {
            bool isWeight = _isWeighted && i == _values.Length - 1;
            Buffers.Reserve(ref _values[i], Count + 1);
            ReadValues(BoundPlan.Values[i], _values[i], min: isWeight ? 0 : double.MinValue);
        }

        for (int i = 0; i < _labels.Length; i++)
        {
            _labels[i].Encode(rows, BoundPlan.Labels[i].Index);
        }

        RowsByCell = mayGroupByCell && CacheEntry is not null && HasSingleGroup() ? CacheEntry.RowsByCell : null;
        if (RowsByCell is null)
        {
            _periods?.Encode(Times, Cells, Count);
        }
        else
        {
            Interleave(RowsByCell);
        }
    }

    /// <summary>Appends the rows, each with its group. Batches must be appended in the order of the input.</summary>
    /// <param name="pending">Receives the rows.</param>
    /// <param name="groups">Numbers their groups.</param>
    /// <param name="countedLabels">Numbers the labels of each column that is counted.</param>
    [MethodImpl(Hot.Loop)]
    public void AppendTo(SlottedRows pending, GroupDictionary groups, LabelDictionary[] countedLabels)
    {
        int first = pending.Extend(Count);
        Array.Copy(Cells, 0, pending.Cells, first, Count);
        for (int i = 0; i < _values.Length; i++)
        {
            Array.Copy(_values[i], 0, pending.Values[i], first, Count);
        }

        for (int column = 0; column < _groupColumns; column++)
        {
            AssignSubgroups(pending.Groups, first, groups, column, _labels[column]);
        }

        if (_periods is not null)
        {
            AssignSubgroups(pending.Groups, first, groups, _groupColumns, _periods);
        }

        for (int i = 0; i < countedLabels.Length; i++)
        {
            AssignLabels(pending.Labels[i], first, countedLabels[i], _labels[_groupColumns + i]);
        }
    }

    /// <summary>Appends a row for each occupied cell, with the batch's one group.</summary>
    [MethodImpl(Hot.Loop)]
    public void AppendCellsTo(SlottedRows slots, GroupDictionary groups)
    {
        long[] cells = RowsByCell!.Cells;
        if (cells.Length == 0)
        {
            return;
        }

        int group = 0;
        for (int column = 0; column < _groupColumns + (_periods is null ? 0 : 1); column++)
        {
            var encoded = column < _groupColumns ? _labels[column] : _periods!;
            group = groups.Subgroup(
                group,
                column,
                encoded.NumberAt(row: 0, encoded.NumberingIn(groups.LabelsOf(column)))
            );
        }

        int first = slots.Extend(cells.Length);
        Array.Copy(cells, 0, slots.Cells, first, cells.Length);
        Buffers.Fill(slots.Groups, group, first, cells.Length);
    }

    private bool HasSingleGroup()
    {
        var arrays = (IArrayBatch)Rows;
        var columns = BoundPlan.Labels.Select(label => label.Index).Concat(BoundPlan.Time?.Indexes ?? []);
        return columns.All(column => arrays.RunLength(column) == Count);
    }

    private void Interleave(RowsByCell rowsByCell)
    {
        // All rows have the first row's period.
        _periods?.Encode(Times, rowsByCell.Cells, Math.Min(1, rowsByCell.Cells.Length));
        for (int i = 0; i < _values.Length; i++)
        {
            _values[i][Count] = double.NaN;
            Buffers.Reserve(ref InterleavedValues[i], rowsByCell.InterleavedRows.Length);
            rowsByCell.Interleave(_values[i], InterleavedValues[i]);
        }
    }

    /// <summary>Moves each row to its subgroup for one more column. A row without a cell creates no group.</summary>
    [MethodImpl(Hot.Loop)]
    private void AssignSubgroups(int[] groupOf, int first, GroupDictionary groups, int column, LabelColumn encoded)
    {
        var numberOf = encoded.NumberingIn(groups.LabelsOf(column));
        long[] cells = Cells;
        int lastParent = -1;
        int lastLabel = -1;
        int subgroup = 0;
        for (int row = 0, count = Count; row < count; row++)
        {
            ref int group = ref groupOf[first + row];
            if (cells[row] < 0)
            {
                group = 0;
                continue;
            }

            // Rows often come in runs of one group.
            int label = encoded.NumberAt(row, numberOf);
            if (group != lastParent || label != lastLabel)
            {
                lastParent = group;
                lastLabel = label;
                subgroup = groups.Subgroup(group, column, label);
            }

            group = subgroup;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AssignLabels(int[] numbers, int first, LabelDictionary labels, LabelColumn encoded)
    {
        var numberOf = encoded.NumberingIn(labels);
        long[] cells = Cells;
        for (int row = 0, count = Count; row < count; row++)
        {
            numbers[first + row] = cells[row] < 0 ? -1 : encoded.NumberAt(row, numberOf);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void ReadValues(NumberColumn column, double[] values, double min)
    {
        column.ReadPlainNumbers(Rows, values);
        bool allNaNsAreMissing = Rows is IArrayBatch arrays && arrays.AllNaNsAreMissing(column.Index);
        bool isBounded = min > double.MinValue;
        if (
            allNaNsAreMissing
            && (!isBounded || NumberScan.IndexOfOutOfRange(values, 0, Count, min, double.MaxValue) == Count)
        )
        {
            return;
        }

        for (int row = 0, count = Count; row < count; row++)
        {
            bool isValid = values[row] >= min;
            if (!isValid && HasPosition(row))
            {
                values[row] = ParseValue(row, column, min);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private double ParseValue(int row, NumberColumn column, double min)
    {
        var parsed = column.ParseField(Rows, row);
        if (parsed.IsInvalid)
        {
            return Log.AddBadValue(row, column, parsed.Error);
        }

        return parsed.Value < min ? Log.AddBadValue(row, column, ParseError.NegativeWeight) : parsed.Value;
    }
}
