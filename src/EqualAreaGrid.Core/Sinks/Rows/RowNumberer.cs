using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Sinks;

/// <summary>Gives out every row with its cell, or with null.</summary>
internal sealed class RowNumberer(BinningPlan plan, IReporter reporter, string newColumn, Action<INamedRow, long?> emit)
    : Binner(plan, reporter)
{
    protected override string NewColumn => newColumn;

    protected override void Take(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            emit(batch.Rows.Keep(row), batch.Cells[row] < 0 ? null : batch.Cells[row]);
        }
    }
}
