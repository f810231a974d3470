using System.Collections;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>Lists of one length, seen as the columns of a table.</summary>
internal sealed class ListedRows(Column[] columns, params IList[] lists) : ObjectBatch
{
    public override int Count => lists[0].Count;

    [MethodImpl(Hot.Loop)]
    public override void Skim(int column, Notation notation, double[] numbers)
    {
        if (lists[column] is not double[] unboxed)
        {
            base.Skim(column, notation, numbers);
            return;
        }

        for (int row = 0; row < unboxed.Length; row++)
        {
            numbers[row] = notation.Skim(unboxed[row]);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column) => lists[column][row];

    public override INamedRow Keep(int row) =>
        new FieldRow([.. columns.Zip(lists, (column, list) => new Field(column.Name, list[row]))]);
}
