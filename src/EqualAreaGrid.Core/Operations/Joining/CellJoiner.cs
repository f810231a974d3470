using System.Runtime.CompilerServices;
using EqualAreaGrid.Binning;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Operations;

/// <summary>Emits each row with its cell and that cell's reference values, or nulls if it has no cell.</summary>
/// <param name="plan">How rows become cells of the reference's grid.</param>
/// <param name="reporter">Receives row errors, warnings and progress.</param>
/// <param name="newColumn">The column for the cell number.</param>
/// <param name="columns">The reference's columns to look up.</param>
/// <param name="emit">Receives each row. The array of values is reused.</param>
internal sealed class CellJoiner(
    BinningPlan plan,
    IReporter reporter,
    CellNumberColumn newColumn,
    JoinedColumn[] columns,
    Action<INamedRow, long?, Field[]> emit
) : Binner<RowBatch>(plan, reporter)
{
    private readonly Field[] _values = new Field[columns.Length];

    protected override CellNumberColumn NewColumn => newColumn;

    protected override RowBatch NewBatch(BoundPlan bound, Source? source) => new(bound);

    [MethodImpl(Hot.Loop)]
    protected override void Accept(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            if (!batch.IsKept(row))
            {
                continue;
            }

            long cell = batch.Cells[row];
            for (int i = 0; i < columns.Length; i++)
            {
                object? value = cell < 0 ? null : columns[i].ValueAt(batch.PositionAt(row), cell);
                _values[i] = new Field(columns[i].Name, value);
            }

            emit(batch.Rows.CopyRow(row), cell < 0 ? null : cell, _values);
        }
    }
}
