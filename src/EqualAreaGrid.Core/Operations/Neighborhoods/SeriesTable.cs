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
    /// <param name="reach">The neighbourhood.</param>
    /// <param name="ownNames">The names of the columns that the result will add.</param>
    public SeriesTable(CellTable table, string? property, Reach reach, string[] ownNames)
    {
        _table = table;
        Order = new RingOrder(table.Grid, reach);
        Labels = CellGroup.LabelsIn(table);
        RequireNoLabel(property);

        var first = CellValues.OfFirstRow(table, property);
        Name = first.RequireProperty();
        _column = first.Column;
        EmptyIsZero = ResultNames.ZeroWhenEmpty.ContainsName(Name);
        RequireFreeNames(ownNames);

        var groups = CellGroup.Split(Labels, Enumerable.Range(0, table.RowCount));
        Series = [.. groups.Where(group => group.Rows.Count > 0).Select(SeriesOf)];
    }

    public RingOrder Order { get; }

    public string Name { get; }

    public CellColumn[] Labels { get; }

    /// <summary>True if empty cells count as 0, as they do for Count and Density.</summary>
    public bool EmptyIsZero { get; }

    /// <summary>The series, sorted by label. None is empty.</summary>
    public Series[] Series { get; }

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

    private void RequireNoLabel(string? property)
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
    private Series SeriesOf(CellGroup group)
    {
        var rows = group.Rows;
        long[] places = new long[rows.Count];
        double[] values = new double[rows.Count];
        bool inOrder = true;
        for (int i = 0; i < places.Length; i++)
        {
            double value = _column!.NumberAt(rows[i]);
            values[i] = EmptyIsZero && double.IsNaN(value) ? 0 : value;
            places[i] = Order.PlaceOf(_table.CellAt(rows[i]));
            inOrder &= i == 0 || places[i - 1] < places[i];
        }

        if (!inOrder)
        {
            Array.Sort(places, values);
            RequireOneRowPerCell(places);
        }

        return new Series(group.Labels, places, values);
    }

    private void RequireOneRowPerCell(long[] places)
    {
        for (int i = 1; i < places.Length; i++)
        {
            if (places[i] == places[i - 1])
            {
                throw RepeatedCell.Error(_table, Order.CellAt(places[i]));
            }
        }
    }
}
