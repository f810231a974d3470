using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.PowerShell;

/// <summary>Writes a cell table to the pipeline, one object per row.</summary>
internal static class TableObjects
{
    private static readonly string[] OfSphereCount =
    [
        ResultNames.Grid,
        ResultNames.CellNumber,
        nameof(SphereCount.Latitude),
        nameof(SphereCount.Longitude),
        nameof(SphereCount.Longitude360),
        ResultNames.Count,
        ResultNames.Density,
    ];

    private static readonly string[] OfSphereStatistic =
    [
        .. OfSphereCount,
        ResultNames.Property,
        ResultNames.ValueCount,
        ResultNames.Sum,
        ResultNames.Average,
        ResultNames.Minimum,
        ResultNames.Maximum,
        ResultNames.StandardDeviation,
    ];

    public static void WriteTable(this PSCmdlet cmdlet, CellTable table)
    {
        if (table.RowCount == 0)
        {
            return;
        }

        string[] names = Array.ConvertAll(table.Columns, column => CustomObjects.PropertyName(column.Name));
        var create = WrittenOutClass(table, names);
        RowMaker? maker = null;
        foreach (var page in table.Pages())
        {
            if (create is null && maker is null)
            {
                var type = ResultType.Of(table);
                var view = type == ResultType.Row ? View.OfAll(names) : TableViews.Of(page, cmdlet.HostWidth());
                maker = new RowMaker(cmdlet, type, view, names);
                create = maker.Create;
            }

            if (create is null)
            {
                WriteCustomObjects(cmdlet, page, maker!);
            }
            else
            {
                WriteViews(cmdlet, new RowBlock(names, page), page.RowCount, create);
            }
        }
    }

    /// <summary>
    /// Returns the constructor of <see cref="SphereCount"/> or <see cref="SphereStatistic"/> if the table fits that
    /// class, and otherwise null. Their properties are typed, so the counts must be integers.
    /// </summary>
    private static Func<ResultRow>? WrittenOutClass(CellTable table, string[] names)
    {
        bool isTyped = table.Kind == TableKind.Statistics && Array.TrueForAll(table.Columns, IsTyped);
        if (isTyped && names.SequenceEqual(OfSphereCount))
        {
            return () => new SphereCount();
        }

        return isTyped && names.SequenceEqual(OfSphereStatistic) ? () => new SphereStatistic() : null;

        static bool IsTyped(CellColumn column) => column.Role != ColumnRole.Count || column is Int64Column;
    }

    [MethodImpl(Hot.Loop)]
    private static void WriteViews(Cmdlet cmdlet, RowBlock block, int rows, Func<ResultRow> create)
    {
        for (int row = 0; row < rows; row++)
        {
            cmdlet.WriteObject(new PSObject(create().Viewing(block, row)));
        }
    }

    private static void WriteCustomObjects(Cmdlet cmdlet, CellTable page, RowMaker maker)
    {
        for (int row = 0; row < page.RowCount; row++)
        {
            cmdlet.WriteObject(maker.Holding([.. page.FieldsOf(row).Select(field => field.Value)]));
        }
    }
}
