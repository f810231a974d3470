using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Binning;

/// <summary>
/// The rows of a batch, bunched by cell. Sorting them pays where their positions come again and again.
/// </summary>
/// <remarks>
/// As many bunches as a vector has lanes make a bundle, in which they lie side by side: first the first row of each,
/// then the second, and so on. So a vector can add a value to each of several cells, and keep the order within each.
/// </remarks>
internal sealed class RowsByCell
{
    [MethodImpl(Hot.Loop)]
    public RowsByCell(long[] cellOfRow)
    {
        var rowsByCell = GroupRows(cellOfRow);
        long[] cells = [.. rowsByCell.Keys];

        // With the largest first, the bunches of a bundle are of much the same size.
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

    /// <summary>The cell of each bunch.</summary>
    public long[] Cells { get; }

    /// <summary>How many rows each bunch has.</summary>
    public int[] RowCounts { get; }

    /// <summary>The rows, bundle by bundle. Where a bunch has ended, there is the row after the batch's last.</summary>
    public int[] InterleavedRows { get; }

    /// <summary>Whether rows with these cells would share them enough, as their neighbours show.</summary>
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

    /// <summary>Puts a column into the order of <see cref="InterleavedRows"/>.</summary>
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
