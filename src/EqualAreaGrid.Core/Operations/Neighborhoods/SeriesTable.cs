using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;
using EqualAreaGrid.Operations;

namespace EqualAreaGrid.Neighborhoods;

/// <summary>One column of a cell table, split into a series for each group and property.</summary>
internal sealed class SeriesTable
{
    private readonly CellTable _table;
    private readonly CellColumn? _column;

    /// <param name="table">Any rows with cell numbers.</param>
    /// <param name="property">The column to use; by default the main column.</param>
    /// <param name="neighborhood">The neighbourhood.</param>
    /// <param name="ownNames">The names of the columns that the result will add.</param>
    /// <param name="reporter">Receives warnings.</param>
    public SeriesTable(
        CellTable table,
        string? property,
        Neighborhood neighborhood,
        string[] ownNames,
        IReporter reporter
    )
    {
        _table = table;
        Order = new RingOrder(table.Grid, neighborhood);
        Labels = CellGroup.FindLabelColumns(table);
        RequireNotLabel(property);

        var first = CellValues.OfFirstRow(table, property);
        Name = first.RequireProperty();
        _column = first.Column;
        EmptyIsZero = EmptyCells.AreZero(table, Name);
        RequireFreeNames(ownNames);
        EmptyCells.WarnOfBlanks(table, _column, reporter);

        var groups = CellGroup.Split(Labels, Enumerable.Range(0, table.RowCount));
        Series = [.. groups.Where(group => group.Rows.Count > 0).Select(CreateSeries)];
    }

    public RingOrder Order { get; }

    public string Name { get; }

    public CellColumn[] Labels { get; }

    /// <summary>True if empty cells count as 0, as they do for Count and Density.</summary>
    public bool EmptyIsZero { get; }

    /// <summary>The series, sorted by label. None is empty.</summary>
    public CellSeries[] Series { get; }

    private void RequireFreeNames(string[] ownNames)
    {
        string[] taken = [.. CellLocationColumns.NamesOn(_table.Grid), .. ownNames];
        string[] kept = [.. Labels.Select(label => label.Name), Name];
        if (Array.Find(kept, taken.ContainsName) is { } clash)
        {
            throw new GridException(
                ErrorId.ColumnExists,
                $"The result has its own {Text.Quoted(clash)}. Rename the column with Select-Object."
            );
        }
    }

    private void RequireNotLabel(string? property)
    {
        if (Labels.Any(label => Text.SameName(label.Name, property)))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"{Text.Quoted(property!)} tells the rows of a cell apart. Name a value, such as Count."
            );
        }
    }

    [MethodImpl(Hot.Loop)]
    private CellSeries CreateSeries(CellGroup group)
    {
        var rows = group.Rows;
        long[] ordinals = new long[rows.Count];
        double[] values = new double[rows.Count];
        bool inOrder = true;
        for (int i = 0; i < ordinals.Length; i++)
        {
            double value = _column!.NumberAt(rows[i]);
            values[i] = EmptyIsZero && double.IsNaN(value) ? 0 : value;
            ordinals[i] = Order.OrdinalOf(_table.CellAt(rows[i]));
            inOrder &= i == 0 || ordinals[i - 1] < ordinals[i];
        }

        if (!inOrder)
        {
            Array.Sort(ordinals, values);
            RequireOneRowPerCell(ordinals);
        }

        return new CellSeries(group.Labels, ordinals, values);
    }

    private void RequireOneRowPerCell(long[] ordinals)
    {
        for (int i = 1; i < ordinals.Length; i++)
        {
            if (ordinals[i] == ordinals[i - 1])
            {
                throw RepeatedCell.Error(_table, Order.CellAt(ordinals[i]));
            }
        }
    }
}
