using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>A source's column, with the parser for its numbers.</summary>
internal record NumberColumn(int Index, string Name, FieldParser Parser)
{
    /// <summary>The indexes of all the source columns that make up its value.</summary>
    public virtual int[] Indexes => [Index];

    public NumberColumn WithDecimalMark(DecimalMark mark) => this with { Parser = Parser.WithDecimalMark(mark) };

    /// <inheritdoc cref="IArrayBatch.RunLength"/>
    public int RunLengthIn(IBatch rows) => rows is IArrayBatch arrays ? Indexes.Min(arrays.RunLength) : 1;

    /// <inheritdoc cref="IBatch.ReadPlainNumbers"/>
    [MethodImpl(Hot.Loop)]
    public virtual void ReadPlainNumbers(IBatch rows, double[] numbers) =>
        rows.ReadPlainNumbers(Index, Parser, numbers);

    [MethodImpl(Hot.Loop)]
    public virtual ParseResult ParseField(IBatch rows, int row) => rows.ParseField(row, Index, Parser);

    public virtual string TextOf(IBatch rows, int row) => rows.TextOf(row, Index);
}

/// <summary>A column whose value may be combined from several source columns, and so is parsed row by row.</summary>
internal abstract record CompositeColumn(int Index, string Name, FieldParser Parser) : NumberColumn(Index, Name, Parser)
{
    [MethodImpl(Hot.Loop)]
    public sealed override void ReadPlainNumbers(IBatch rows, double[] numbers)
    {
        for (int row = 0, count = rows.Count, run = RunLengthIn(rows); row < count; row += run)
        {
            Buffers.Fill(
                numbers,
                rows.RaggedRowError(row) is null ? ParseField(rows, row).ValueOrNaN : double.NaN,
                row,
                run
            );
        }
    }
}
