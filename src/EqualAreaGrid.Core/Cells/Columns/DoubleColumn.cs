using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Cells;

/// <summary>A column of numbers, in which NaN stands for a missing one.</summary>
internal sealed class DoubleColumn(string name, ColumnRole role, Func<int, double> numberAt) : CellColumn(name, role)
{
    public DoubleColumn(string name, ColumnRole role, double[] numbers)
        : this(name, role, [MethodImpl(Hot.Loop)] (row) => numbers[row]) { }

    public override object? this[int row]
    {
        get
        {
            double number = numberAt(row);
            return double.IsNaN(number) ? null : number;
        }
    }

    [MethodImpl(Hot.Inline)]
    public override double NumberAt(int row) => numberAt(row);

    [MethodImpl(Hot.Loop)]
    public override CellColumn Copy(int start, int count)
    {
        double[] numbers = new double[count];
        for (int row = 0; row < count; row++)
        {
            numbers[row] = numberAt(start + row);
        }

        return new DoubleColumn(Name, Role, numbers);
    }
}
