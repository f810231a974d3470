using System.Collections;
using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A batch whose columns are lists of equal length.</summary>
internal sealed class ListBatch(Column[] columns, params IList[] lists) : ObjectBatch(columns)
{
    public override int Count => lists[0].Count;

    [MethodImpl(Hot.Loop)]
    public override void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        if (lists[column] is not double[] unboxed)
        {
            base.ReadPlainNumbers(column, parser, numbers);
            return;
        }

        for (int row = 0; row < unboxed.Length; row++)
        {
            numbers[row] = parser.ParsePlain(unboxed[row]);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override object? ValueOf(int row, int column) => lists[column][row];
}
