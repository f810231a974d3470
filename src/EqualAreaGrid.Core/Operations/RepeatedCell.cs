using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Operations;

/// <summary>Creates the error for a cell that has several rows in one group.</summary>
internal static class RepeatedCell
{
    public static GridException Error(CellTable table, long cell, string moreAdvice = "")
    {
        string where = CellGroup.FindLabelColumns(table).Length > 0 ? " in one group" : "";
        return new GridException(
            ErrorId.SeveralRowsPerCell,
            $"Cell {cell} has several rows{where}, and one value per cell is needed.",
            $"{AdviceFor(table.Kind)} {moreAdvice}".TrimEnd()
        );
    }

    private static string AdviceFor(TableKind kind) =>
        kind switch
        {
            TableKind.Statistics => "Add up several runs with Merge-CellStatistic, or choose one with Where-Object.",
            TableKind.Rows => "Summarise them first with Measure-GridCell.",
            _ => "Choose one with Where-Object.",
        };
}
