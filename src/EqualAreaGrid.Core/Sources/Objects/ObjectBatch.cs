using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A batch whose fields are objects of any type.</summary>
internal abstract class ObjectBatch(Column[] columns) : IBatch
{
    public abstract int Count { get; }

    /// <summary>The columns. A batch that learns them only later passes none to the constructor.</summary>
    protected virtual Column[] Header => columns;

    public virtual string? RaggedRowError(int row) => null;

    [MethodImpl(Hot.Loop)]
    public virtual void ReadPlainNumbers(int column, FieldParser parser, double[] numbers)
    {
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            numbers[row] = parser.Parse(ValueOf(row, column)).ValueOrNaN;
        }
    }

    [MethodImpl(Hot.Loop)]
    public virtual void Encode(int column, TextDictionary dictionary, int[] codes)
    {
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            codes[row] = dictionary.CodeOf(TextOf(row, column).AsSpan());
        }
    }

    public virtual ParseResult ParseField(int row, int column, FieldParser parser) =>
        parser.Parse(ValueOf(row, column));

    public virtual string TextOf(int row, int column) => Text.Of(ValueOf(row, column));

    public abstract object? ValueOf(int row, int column);

    public virtual INamedRow CopyRow(int row) => FieldRow.CopyOf(this, row, Header);
}
