using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Binning;

/// <summary>A column, and how to read it.</summary>
internal sealed record NumberColumn(int Index, string Name, Notation Notation)
{
    public NumberColumn With(DecimalMark mark) => this with { Notation = Notation.With(mark) };
}
