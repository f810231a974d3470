namespace EqualAreaGrid.Sources;

/// <summary>An open workbook of any format.</summary>
internal interface IWorkbook : IDisposable
{
    IReadOnlyList<string> SheetNames { get; }

    /// <summary>Starts a sheet at its first row. The sheet that was open before can no longer be read.</summary>
    Sheet OpenSheet(int index);
}

/// <summary>A sheet as the file has it.</summary>
/// <param name="Rows">The rows that are not blank, which are read on demand.</param>
/// <param name="RowCount">How many rows there are, blank or not.</param>
/// <param name="Merges">The merged cells.</param>
/// <param name="Caveats">The cells that may not hold what their author meant.</param>
internal sealed record Sheet(IEnumerable<SheetRow> Rows, int RowCount, List<MergedRange> Merges, SheetCaveats Caveats);

/// <summary>The bounds of a merged cell: inclusive, and counted from 0.</summary>
internal sealed record MergedRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn);
