using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;
using EqualAreaGrid.Parsing;
using EqualAreaGrid.Sources;

namespace EqualAreaGrid.Binning;

/// <summary>A column, and how to read numbers from it.</summary>
internal record NumberColumn(int Index, string Name, FieldParser Parser)
{
    /// <summary>All the columns that are read for it.</summary>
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

/// <summary>A number that may be put together from several columns, and so is read row by row.</summary>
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
