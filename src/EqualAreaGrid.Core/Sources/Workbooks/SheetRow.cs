namespace EqualAreaGrid.Sources;

/// <summary>A cell's value, and for a DateTime, the parts of it that the sheet shows.</summary>
internal readonly record struct SheetCell(object? Value, ShownParts Shown = ShownParts.None)
{
    public bool IsBlank => Value is null || (Value is string text && string.IsNullOrWhiteSpace(text));
}

/// <summary>A row that is not blank, with its zero-based index in the sheet.</summary>
internal sealed record SheetRow(int Index, SheetCell[] Cells)
{
    public SheetCell this[int column] => column < Cells.Length ? Cells[column] : default;

    /// <summary>Copies the cells up to the last that is not blank; null if all are blank.</summary>
    public static SheetRow? CopyOf(int index, List<SheetCell> cells)
    {
        var copy = new SheetCell[cells.FindLastIndex(cell => !cell.IsBlank) + 1];
        cells.CopyTo(0, copy, 0, copy.Length);
        return copy.Length == 0 ? null : new SheetRow(index, copy);
    }
}
