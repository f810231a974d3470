using System.Collections;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Columns;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>Lists of one length, seen as the columns of a table.</summary>
internal sealed class ListedRows(Column[] columns, params IList[] lists) : IRows
{
    public int Count => lists[0].Count;

    public string? MisfitOf(int row) => null;

    [MethodImpl(Hot.Loop)]
    public void Skim(int column, Notation notation, double[] numbers)
    {
        var list = lists[column];
        double[]? unboxed = list as double[];
        for (int row = 0, count = Count; row < count; row++)
        {
            numbers[row] = unboxed is null ? notation.Read(list[row]).SoundValue : notation.Skim(unboxed[row]);
        }
    }

    public Reading Read(int row, int column, Notation notation) => notation.Read(lists[column][row]);

    public string TextOf(int row, int column) => Text.Of(lists[column][row]);

    public INamedRow Keep(int row) =>
        new FieldRow([.. columns.Zip(lists, (column, list) => new Field(column.Name, list[row]))]);
}
