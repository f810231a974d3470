using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Combines a cell number and a group into one key. Keys sort by cell and then by group, as statistics do. With one
/// group, the key is the cell number.
/// </summary>
internal readonly record struct CellGroupKeys(int GroupCount)
{
    [MethodImpl(Hot.Inline)]
    public long KeyOf(long cell, int group) => cell * GroupCount + group;

    [MethodImpl(Hot.Inline)]
    public long CellOf(long key) => GroupCount == 1 ? key : key / GroupCount;

    [MethodImpl(Hot.Inline)]
    public int GroupOf(long key) => GroupCount == 1 ? 0 : (int)(key % GroupCount);

    public void RequireNoOverflow(Grid grid)
    {
        if (grid.LastCell >= long.MaxValue / GroupCount)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has too many cells for {GroupCount:N0} groups. Choose some with Where-Object."
            );
        }
    }
}
