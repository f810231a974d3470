using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Cells;

/// <summary>A column of labels, or of whatever else a user's rows held.</summary>
internal sealed class ObjectColumn(string name, ColumnRole role, Func<int, object?> valueAt) : CellColumn(name, role)
{
    private static readonly FieldParser AnyNumber = new(null);

    public override object? this[int row] => valueAt(row);

    public override bool HoldsNumbers => false;

    public override double NumberAt(int row) => AnyNumber.ParseArgument(valueAt(row), Text.Printable(Name));

    [MethodImpl(Hot.Loop)]
    public override CellColumn Copy(int start, int count)
    {
        object?[] values = new object?[count];
        for (int row = 0; row < count; row++)
        {
            values[row] = valueAt(start + row);
        }

        return FromArray(Name, Role, values);
    }

    /// <summary>A separate method, so that the closure captures nothing but the array.</summary>
    private static ObjectColumn FromArray(string name, ColumnRole role, object?[] values) =>
        new(name, role, row => values[row]);
}
