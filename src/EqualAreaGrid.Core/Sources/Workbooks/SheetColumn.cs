namespace EqualAreaGrid.Sources;

/// <summary>A column of the table in a sheet, and what its first cells show about its times.</summary>
internal sealed class SheetColumn
{
    private const long MaxDrift = TimeSpan.TicksPerSecond / 2;

    /// <summary>
    /// A series of times that was filled down drifts, until 15:00 is stored as 14:59:59.995. The sheet still shows
    /// 15:00:00. Times that were measured to the millisecond do not all lie so near to whole minutes.
    /// </summary>
    private readonly bool _hasWholeMinutes;

    public SheetColumn(int index, List<SheetRow> firstRows)
    {
        Index = index;
        var cells = firstRows.Select(row => row[index]).Where(cell => !cell.IsBlank).ToList();
        var times = cells.FindAll(cell => cell.Value is DateTime);

        bool holdsDates = 2 * times.Count > cells.Count && times.TrueForAll(IsDateAlone);
        Type = holdsDates ? ColumnType.Date : ColumnType.Unstated;
        _hasWholeMinutes =
            times.Exists(cell => DriftOf(cell) == 0) && times.TrueForAll(cell => DriftOf(cell) is not null);
    }

    /// <summary>Its zero-based index in the sheet.</summary>
    public int Index { get; }

    public ColumnType Type { get; }

    public object? ValueIn(SheetRow row)
    {
        var cell = row[Index];
        return _hasWholeMinutes && DriftOf(cell) is { } drift and not 0
            ? ((DateTime)cell.Value!).AddTicks(-drift)
            : cell.Value;
    }

    /// <summary>A format may hide a time of day, which is then still used.</summary>
    private static bool IsDateAlone(SheetCell cell) =>
        cell is { Shown: ShownParts.Date, Value: DateTime { TimeOfDay.Ticks: 0 } };

    /// <summary>The ticks by which a time is past the whole minute that it shows as; null if it shows none.</summary>
    private static long? DriftOf(SheetCell cell)
    {
        if (cell.Value is not DateTime time || cell.Shown.HasFlag(ShownParts.Milliseconds))
        {
            return null;
        }

        long shifted = time.Ticks + MaxDrift;
        long drift = shifted % TimeSpan.TicksPerMinute - MaxDrift;
        return drift < MaxDrift && shifted <= DateTime.MaxValue.Ticks ? drift : null;
    }
}
