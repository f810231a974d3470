using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Cells;

/// <summary>A column of integers, none of them missing.</summary>
internal sealed class Int64Column(string name, ColumnRole role, Func<int, long> integerAt) : CellColumn(name, role)
{
    public override object this[int row] => integerAt(row);

    [MethodImpl(Hot.Inline)]
    public long IntegerAt(int row) => integerAt(row);

    public override double NumberAt(int row) => integerAt(row);

    [MethodImpl(Hot.Loop)]
    public override CellColumn Copy(int start, int count)
    {
        long[] integers = new long[count];
        for (int row = 0; row < count; row++)
        {
            integers[row] = integerAt(start + row);
        }

        return FromArray(Name, Role, integers);
    }

    /// <summary>A separate method, so that the closure captures nothing but the array.</summary>
    private static Int64Column FromArray(string name, ColumnRole role, long[] integers) =>
        new(name, role, [MethodImpl(Hot.Loop)] (row) => integers[row]);
}
