using EqualAreaGrid.Columns;
using EqualAreaGrid.Tables;

namespace EqualAreaGrid.Binning;

/// <summary>Gives out every row with its cell, or with null.</summary>
internal sealed class RowNumberer(BinningPlan plan, IReporter reporter, string newColumn, Action<INamedRow, long?> emit) : Binner(plan, reporter)
{
    protected override string NewColumn => newColumn;

    protected override RowBatch NewBatch(RowReader reader, TableLayout? layout) => new Batch();

    protected override void Take(RowBatch batch)
    {
        foreach (var (row, cell) in ((Batch)batch).Rows)
        {
            emit(row, cell < 0 ? null : cell);
        }
    }

    private sealed class Batch : RowBatch
    {
        public List<(INamedRow Row, long Cell)> Rows { get; } = [];

        public override void Clear()
        {
            base.Clear();
            Rows.Clear();
        }

        protected override void Keep(IRow row, long cell) => Rows.Add((row.Keep(), cell));
    }
}
