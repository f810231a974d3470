using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.PowerShell;

/// <summary>Writes a cell table to the pipeline, one object per row.</summary>
internal static class TableObjectWriter
{
    private static readonly string[] SphereCountColumns =
    [
        ResultNames.Grid,
        ResultNames.CellNumber,
        nameof(SphereCount.Latitude),
        nameof(SphereCount.Longitude),
        nameof(SphereCount.Longitude360),
        ResultNames.Count,
        ResultNames.Density,
    ];

    private static readonly string[] SphereStatisticColumns =
    [
        .. SphereCountColumns,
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

        string[] names = Array.ConvertAll(table.Columns, column => CustomObjects.SafePropertyName(column.Name));
        var create = FindCompiledClass(table, names);
        ResultRowFactory? factory = null;
        foreach (var page in table.Pages())
        {
            if (create is null && factory is null)
            {
                var type = ResultType.Of(table);
                var view =
                    type == ResultType.GenericRow
                        ? FormatView.ForAllProperties(names)
                        : TableViews.Create(page, cmdlet.HostWidth());
                factory = new ResultRowFactory(cmdlet, type, view, names);
                create = factory.Constructor;
            }

            if (create is null)
            {
                WriteCustomObjects(cmdlet, page, factory!);
            }
            else
            {
                WriteResultRows(cmdlet, new SharedRowData(names, page), page.RowCount, create);
            }
        }
    }

    /// <summary>
    /// Returns the constructor of <see cref="SphereCount"/> or <see cref="SphereStatistic"/> if the table fits that
    /// class, and otherwise null. Their properties are typed, so the counts must be integers.
    /// </summary>
    private static Func<ResultRow>? FindCompiledClass(CellTable table, string[] names)
    {
        bool isTyped = table.Kind == TableKind.Statistics && Array.TrueForAll(table.Columns, IsTyped);
        if (isTyped && names.SequenceEqual(SphereCountColumns))
        {
            return () => new SphereCount();
        }

        return isTyped && names.SequenceEqual(SphereStatisticColumns) ? () => new SphereStatistic() : null;

        static bool IsTyped(CellColumn column) => column.Role != ColumnRole.Count || column is Int64Column;
    }

    [MethodImpl(Hot.Loop)]
    private static void WriteResultRows(Cmdlet cmdlet, SharedRowData shared, int rows, Func<ResultRow> create)
    {
        for (int row = 0; row < rows; row++)
        {
            cmdlet.WriteObject(new PSObject(create().InitFromPage(shared, row)));
        }
    }

    private static void WriteCustomObjects(Cmdlet cmdlet, CellTable page, ResultRowFactory factory)
    {
        for (int row = 0; row < page.RowCount; row++)
        {
            cmdlet.WriteObject(factory.CreateWithValues([.. page.FieldsOf(row).Select(field => field.Value)]));
        }
    }
}
