using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>A batch whose fields are objects of any type.</summary>
internal abstract class ObjectBatch : IBatch
{
    public abstract int Count { get; }

    public virtual string? MisfitOf(int row) => null;

    [MethodImpl(Hot.Loop)]
    public virtual void Skim(int column, Notation notation, double[] numbers)
    {
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            numbers[row] = notation.Read(ValueOf(row, column)).SoundValue;
        }
    }

    [MethodImpl(Hot.Loop)]
    public virtual void Encode(int column, TextCodes known, int[] codes)
    {
        int count = Count;
        for (int row = 0; row < count; row++)
        {
            codes[row] = known.CodeOf(TextOf(row, column).AsSpan());
        }
    }

    public virtual Reading Read(int row, int column, Notation notation) => notation.Read(ValueOf(row, column));

    public virtual string TextOf(int row, int column) => Text.Of(ValueOf(row, column));

    public abstract object? ValueOf(int row, int column);

    public abstract INamedRow Keep(int row);
}
