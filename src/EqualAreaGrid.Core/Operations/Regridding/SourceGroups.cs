using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.Regridding;

/// <summary>The rows of a cell table, split into the groups that are regridded separately.</summary>
internal sealed class SourceGroups
{
    private readonly CellTable _table;
    private readonly CellColumn? _column;
    private readonly List<CellGroup> _groups;

    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="column">The column to regrid; null only if there are no rows.</param>
    /// <param name="groupBy">The group columns; by default the table's own.</param>
    public SourceGroups(CellTable table, CellColumn? column, string[]? groupBy)
    {
        _table = table;
        _column = column;
        Labels = table.RowCount == 0 ? [] : ChooseLabels(groupBy);
        _groups = CellGroup.Split(Labels, AllRows);
    }

    /// <summary>The columns whose values identify a group.</summary>
    public CellColumn[] Labels { get; }

    /// <summary>For each group, the cells that have a row in it.</summary>
    public IEnumerable<long[]> CellsByGroup => _groups.Select(group => group.Rows.Select(_table.CellAt).ToArray());

    private IEnumerable<int> AllRows => Enumerable.Range(0, _table.RowCount);

    /// <summary>Creates the result's label columns, given a function from a result row to its group.</summary>
    public IEnumerable<CellColumn> CreateLabelColumns(Func<int, int> groupAt) =>
        Labels.Select(
            (label, index) =>
            {
                var role = label.Role == ColumnRole.MeasuredProperty ? ColumnRole.MeasuredProperty : ColumnRole.Group;
                object?[] labelByGroup = [.. _groups.Select(group => group.Labels[index])];
                return new ObjectColumn(label.Name, role, row => labelByGroup[groupAt(row)]);
            }
        );

    /// <exception cref="GridException">A cell has several rows in one group.</exception>
    [MethodImpl(Hot.Loop)]
    public SourceValues ToSourceValues()
    {
        var numbering = new CellGroupKeys(_groups.Count);
        numbering.RequireNoOverflow(_table.Grid);

        long[] keys = new long[_table.RowCount];
        double[] values = new double[_table.RowCount];
        for (int group = 0; group < _groups.Count; group++)
        {
            foreach (int row in _groups[group].Rows)
            {
                keys[row] = numbering.KeyOf(_table.CellAt(row), group);
                values[row] = _column!.NumberAt(row);
            }
        }

        if (IndexOfFirstNotAscending(keys) >= 0)
        {
            Array.Sort(keys, values);
        }

        if (IndexOfFirstNotAscending(keys) is >= 0 and int repeated)
        {
            const string NameGroups = "If a column tells them apart, name it with -GroupBy.";
            throw RepeatedCell.Error(_table, numbering.CellOf(keys[repeated]), NameGroups);
        }

        DropMissing(ref keys, ref values);
        return new SourceValues(_table.Grid, keys, values, _groups.Count);
    }

    /// <summary>The index of the first key that is not greater than the key before it, or −1.</summary>
    [MethodImpl(Hot.Loop)]
    private static int IndexOfFirstNotAscending(long[] keys)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            if (keys[i] <= keys[i - 1])
            {
                return i;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Loop)]
    private static void DropMissing(ref long[] keys, ref double[] values)
    {
        int kept = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                keys[kept] = keys[i];
                values[kept] = values[i];
                kept++;
            }
        }

        Array.Resize(ref keys, kept);
        Array.Resize(ref values, kept);
    }

    /// <summary>Returns the group columns, and the Property column only if it has more than one value.</summary>
    private CellColumn[] ChooseLabels(string[]? groupBy)
    {
        var groups = groupBy is null ? DefaultGroupColumns() : groupBy.Select(RequireGroupColumn);
        var properties = _table.ColumnsWithRole(ColumnRole.MeasuredProperty).Where(_table.Varies);
        return [.. groups.Union(properties)];
    }

    private CellColumn RequireGroupColumn(string name)
    {
        var group = _table.Require(name);
        if (group == _column)
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{Text.Quoted(group.Name)} is the value to be moved, so it cannot be in -GroupBy."
            );
        }

        return group;
    }

    /// <summary>
    /// The table's group columns, less the regridded column and misplaced value columns. A column of integers, such as
    /// months, could be a group or a value, and is treated as a group.
    /// </summary>
    private IEnumerable<CellColumn> DefaultGroupColumns()
    {
        var values = MisplacedValueColumns.FindAll(_table).Where(HasFractions);
        return _table.ColumnsWithRole(ColumnRole.Group).Except(values).Where(group => group != _column);
    }

    private bool HasFractions(CellColumn column) => AllRows.Any(row => Math.Abs(column.NumberAt(row) % 1) > 0);
}
