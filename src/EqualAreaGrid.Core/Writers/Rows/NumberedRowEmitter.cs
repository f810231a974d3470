using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Writers;

/// <summary>Passes each row to a callback with its cell number, or with null if it has no cell.</summary>
internal sealed class NumberedRowEmitter(
    BinningPlan plan,
    IReporter reporter,
    CellNumberColumn newColumn,
    Action<INamedRow, long?> emit
) : Binner<RowBatch>(plan, reporter)
{
    protected override CellNumberColumn NewColumn => newColumn;

    protected override RowBatch NewBatch(BoundPlan bound, Source? source) => new(bound);

    protected override void Accept(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (batch.IsKept(row))
            {
                emit(batch.Rows.CopyRow(row), batch.Cells[row] < 0 ? null : batch.Cells[row]);
            }
        }
    }
}
