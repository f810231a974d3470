using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Cells;

/// <summary>A column of whole numbers, none of them missing.</summary>
internal sealed class WholeColumn(string name, Role role, Func<int, long> wholeAt) : CellColumn(name, role)
{
    public override object this[int row] => wholeAt(row);

    [MethodImpl(Hot.Inline)]
    public long WholeAt(int row) => wholeAt(row);

    public override double NumberAt(int row) => wholeAt(row);

    [MethodImpl(Hot.Loop)]
    public override CellColumn Copy(int start, int count)
    {
        long[] wholes = new long[count];
        for (int row = 0; row < count; row++)
        {
            wholes[row] = wholeAt(start + row);
        }

        return Over(Name, Role, wholes);
    }

    /// <summary>A method of its own, so that the copy holds on to nothing but its array.</summary>
    private static WholeColumn Over(string name, Role role, long[] wholes) =>
        new(name, role, [MethodImpl(Hot.Loop)] (row) => wholes[row]);
}
