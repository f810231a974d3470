using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Regridding;

/// <summary>
/// Combines a cell number and a group into one key. Keys sort by cell and then by group, as statistics do. With one
/// group, the key is the cell number.
/// </summary>
internal readonly record struct GroupedCells(int Groups)
{
    [MethodImpl(Hot.Inline)]
    public long KeyOf(long cell, int group) => cell * Groups + group;

    [MethodImpl(Hot.Inline)]
    public long CellOf(long key) => Groups == 1 ? key : key / Groups;

    [MethodImpl(Hot.Inline)]
    public int GroupOf(long key) => Groups == 1 ? 0 : (int)(key % Groups);

    public void RequireRoomOn(Grid grid)
    {
        if (grid.LastCell >= long.MaxValue / Groups)
        {
            throw new GridException(
                ErrorId.LimitExceeded,
                $"{grid} has too many cells for {Groups:N0} groups. Choose some with Where-Object."
            );
        }
    }
}
