using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The rows of a batch, grouped by cell. Grouping pays off when a source repeats the same positions many times.
/// </summary>
/// <remarks>
/// A block is as many cells as a vector has lanes. Its rows are interleaved: the first row of each cell, then the
/// second of each, and so on. So one vector operation adds a value to several cells, and each cell still gets its
/// values in order.
/// </remarks>
internal sealed class RowsByCell
{
    [MethodImpl(Hot.Loop)]
    public RowsByCell(long[] cellOfRow)
    {
        var rowsByCell = GroupRows(cellOfRow);
        long[] cells = [.. rowsByCell.Keys];

        // With the fullest cells first, the cells of a block have about the same number of rows.
        int[] keys = Array.ConvertAll(cells, cell => -rowsByCell[cell].Count);
        Array.Sort(keys, cells);
        Cells = cells;
        RowCounts = Array.ConvertAll(keys, key => -key);

        int lanes = Simd.LaneCount;
        InterleavedRows = new int[RowCounts.Where((_, index) => index % lanes == 0).Sum() * lanes];
        Buffers.Fill(InterleavedRows, cellOfRow.Length, 0, InterleavedRows.Length);
        for (int first = 0, start = 0; first < cells.Length; start += RowCounts[first] * lanes, first += lanes)
        {
            for (int lane = 0; lane < Math.Min(lanes, cells.Length - first); lane++)
            {
                var rows = rowsByCell[cells[first + lane]];
                for (int i = 0; i < rows.Count; i++)
                {
                    InterleavedRows[start + i * lanes + lane] = rows[i];
                }
            }
        }
    }

    /// <summary>The occupied cells, the fullest first.</summary>
    public long[] Cells { get; }

    /// <summary>How many rows each of <see cref="Cells"/> has.</summary>
    public int[] RowCounts { get; }

    /// <summary>
    /// The row indexes, block by block. Where a cell has no more rows, the index is the batch's row count.
    /// </summary>
    public int[] InterleavedRows { get; }

    /// <summary>Whether grouping would pay off: at least a third of the rows have the cell of the row before.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool IsWorthwhile(long[] cellOfRow)
    {
        int shared = 0;
        for (int row = 1; row < cellOfRow.Length; row++)
        {
            shared += cellOfRow[row] == cellOfRow[row - 1] ? 1 : 0;
        }

        return 3 * shared >= cellOfRow.Length;
    }

    /// <summary>Copies a column's values in the order of <see cref="InterleavedRows"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Interleave(double[] values, double[] interleaved)
    {
        int[] rows = InterleavedRows;
        for (int i = 0; i < rows.Length; i++)
        {
            interleaved[i] = values[rows[i]];
        }
    }

    [MethodImpl(Hot.Loop)]
    private static Dictionary<long, List<int>> GroupRows(long[] cellOfRow)
    {
        Dictionary<long, List<int>> rowsByCell = [];
        List<int>? rows = null;
        for (int row = 0; row < cellOfRow.Length; row++)
        {
            long cell = cellOfRow[row];
            if (cell < 0)
            {
                continue;
            }

            bool isSameCell = row > 0 && cell == cellOfRow[row - 1];
            if (!isSameCell && !rowsByCell.TryGetValue(cell, out rows))
            {
                rows = new List<int>(16);
                rowsByCell.Add(cell, rows);
            }

            rows!.Add(row);
        }

        return rowsByCell;
    }
}
