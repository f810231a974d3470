using System.Runtime.CompilerServices;
using EqualAreaGrid.Cells;

namespace EqualAreaGrid.Measuring;

/// <summary>
/// Reads one statistic from results that are being merged. Its column need exist only once a row is read.
/// </summary>
internal sealed class StoredStatistic(CellTable table, string name)
{
    private const double MaxCount = 1e18;

    private CellColumn? _column;

    [MethodImpl(Hot.Loop)]
    public double NumberAt(int row)
    {
        _column ??= table.Require(name);
        double number = _column.NumberAt(row);
        return double.IsNaN(number) ? throw Invalid("is missing") : number;
    }

    [MethodImpl(Hot.Inline)]
    public long CountAt(int row)
    {
        double number = NumberAt(row);
        bool isCount = number is >= 0 and < MaxCount && Math.Floor(number) == number;
        return isCount ? (long)number : throw Invalid("is no count");
    }

    public static GridException NotAStatistic(string reason) =>
        new(ErrorId.InvalidStatistic, $"A row is not a statistic from Measure-GridCell: {reason}.");

    private GridException Invalid(string reason) => NotAStatistic($"its {name} {reason}");
}
