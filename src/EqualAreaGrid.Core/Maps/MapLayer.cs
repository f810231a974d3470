using EqualAreaGrid.Cells;
using EqualAreaGrid.Measuring;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Maps;

/// <summary>The data of one panel: the rows of one group, or all rows if there are no groups.</summary>
/// <param name="Name">The group's labels; empty without groups.</param>
/// <param name="Table">The rows.</param>
/// <param name="Values">The mapped value of each cell. For a text column, the values are category indexes.</param>
internal sealed record MapLayer(string Name, CellTable Table, CellValues Values)
{
    private const int MaxGroups = 1000;

    /// <summary>Returns each group's name and rows, in the order in which Measure-GridCell sorts groups.</summary>
    public static List<(string Name, CellTable Rows)> SplitByGroup(CellTable table, string[] groupBy)
    {
        if (groupBy.Length == 0 || table.RowCount == 0)
        {
            return [("", table)];
        }

        var columns = Array.ConvertAll(groupBy, table.Require);
        var groups = new GroupDictionary(Array.ConvertAll(columns, _ => new LabelDictionary(caseSensitive: true)));
        List<List<int>> rowsByGroup = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            int group = 0;
            for (int i = 0; i < columns.Length; i++)
            {
                group = groups.Subgroup(group, i, groups.LabelsOf(i).NumberOf(Text.Of(columns[i][row])));
            }

            if (group == rowsByGroup.Count)
            {
                rowsByGroup.Add([]);
            }

            rowsByGroup[group].Add(row);
        }

        RequireGroupLimit(rowsByGroup.Count, MaxGroups, "");
        return
        [
            .. Permutations
                .Inverse(groups.Ranks())
                .Select(group => (NameOf(group), SelectRows(table, rowsByGroup[group]))),
        ];

        string NameOf(int group) =>
            string.Join(", ", columns.Select((column, i) => FormatHeading(column.Name, groups.LabelOf(group, i))));
    }

    public static void RequireGroupLimit(int groups, int max, string alternative)
    {
        if (groups > max)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"-GroupBy gives {groups:N0} maps; the most is {max:N0}. Choose some with Where-Object{alternative}."
            );
        }
    }

    /// <summary>Returns the fields of a cell's row; for a cell without a row, only its number and centre.</summary>
    public IEnumerable<Field> FieldsOf(long cell)
    {
        if (Values.RowOf(cell) is not { } row)
        {
            return CellTable.Of(TableKind.Rows, Table.Grid, 1, _ => cell, []).FieldsOf(0);
        }

        bool mapsNumbers = Values.Table == Table;
        return mapsNumbers ? Table.FieldsOf(row).Select(AsNumberIfMapped) : Table.FieldsOf(row);

        Field AsNumberIfMapped(Field field) =>
            field.Name == Values.Property && field.Value is string ? field with { Value = Values[cell] } : field;
    }

    /// <summary>Formats a group's label. Up to three digits get the column's name, as in "Month 4".</summary>
    private static string FormatHeading(string column, string label)
    {
        if (label.Length == 0)
        {
            return "no " + column;
        }

        return label.Length < 4 && label.All(char.IsDigit) ? $"{column} {label}" : label;
    }

    private static CellTable SelectRows(CellTable table, List<int> rows)
    {
        CellColumn[] columns = [.. table.Columns.Select(column => new SelectedRowsColumn(column, rows))];
        return new CellTable(table.Kind, table.Grid, rows.Count, row => table.CellAt(rows[row]), columns);
    }

    private sealed class SelectedRowsColumn(CellColumn original, List<int> rows)
        : CellColumn(original.Name, original.Role)
    {
        public override bool HoldsNumbers => original.HoldsNumbers;

        public override object? this[int row] => original[rows[row]];

        public override double NumberAt(int row) => original.NumberAt(rows[row]);

        public override CellColumn Copy(int start, int count) =>
            new SelectedRowsColumn(original, rows.GetRange(start, count));
    }
}
