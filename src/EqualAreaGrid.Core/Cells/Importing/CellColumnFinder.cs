using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Cells;

/// <summary>Finds the column of cell numbers, which is the key of a file of results.</summary>
internal sealed class CellColumnFinder(string name = ResultNames.CellNumber) : IKeyFinder
{
    public IKeyFinder? Stricter => null;

    public int[] FindKeys(Column[] columns)
    {
        int index = Array.FindIndex(columns, column => Text.SameName(column.Name.Trim(), name));
        return index < 0 ? [] : [index];
    }
}
