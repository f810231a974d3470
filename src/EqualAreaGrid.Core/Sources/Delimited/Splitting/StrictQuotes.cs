using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using EqualAreaGrid.Numerics;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>
/// The fast path for finding record ends. It skips records whose quotes follow RFC 4180: around a whole field, and
/// doubled inside it. Most files have only these, and all CSV readers agree on them. <see cref="Dialect"/> handles
/// other records.
/// </summary>
internal static class StrictQuotes
{
    /// <summary>
    /// Returns the offset after the last whole record that precedes any non-strict quote; <paramref name="from"/>,
    /// which must start a record, if there is none. On .NET Standard, any quote stops it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static int Reach(char[] text, int from, int length, char delimiter)
    {
        int firstQuote = Array.IndexOf(text, '"', from, length - from);

        // Every record that ends before the first quote is strict.
        int reach = firstQuote < 0 ? length : firstQuote;
        while (reach > from && !Dialect.IsLineBreak(text[reach - 1]))
        {
            reach--;
        }

        if (firstQuote < 0)
        {
            return reach;
        }

        return reach + ReachAmongQuotes(text.AsSpan(reach, length - reach), delimiter);
    }

#if NET
    private const int Block = 16;
    private const uint WholeBlock = (1 << Block) - 1;

    [MethodImpl(Hot.Loop)]
    private static int ReachAmongQuotes(ReadOnlySpan<char> text, char delimiter)
    {
        // Each character of a block is one bit of a mask, lowest first, so there is no branch for each character. These
        // three masks carry over from the previous block.
        uint wasInside = 0;
        uint afterClose = 0;
        uint afterSeparator = 1;
        int reach = 0;
        for (int start = 0; start < text.Length; start += Block)
        {
            var block =
                start + Block <= text.Length ? Vectors.NarrowToBytes(text[start..]) : Padded(text[start..], delimiter);
            uint quotes = Where(block, '"');
            uint breaks = Where(block, '\n') | Where(block, '\r');
            uint separators = breaks | Where(block, delimiter);

            // A doubled quote counts as one that closes and one that opens.
            uint inside = RunningParity(quotes) ^ wasInside;
            uint opening = quotes & inside;
            uint closing = quotes & ~inside;
            afterClose |= closing << 1;
            afterSeparator |= separators << 1;

            uint opensInMidField = opening & ~(afterSeparator | afterClose);
            uint goesOnAfterClose = afterClose & ~(separators | quotes);
            uint odd = (opensInMidField | goesOnAfterClose) & WholeBlock;

            // The bits below the first violation; all bits if there is none.
            uint beforeOdd = (odd - 1) & ~odd;
            uint recordEnds = breaks & ~inside & beforeOdd;
            reach = recordEnds == 0 ? reach : start + BitOperations.Log2(recordEnds) + 1;
            if (odd != 0)
            {
                break;
            }

            // Negating the last bit gives all ones if the block ends inside quotes.
            uint endsInside = (inside >> (Block - 1)) & 1;
            wasInside = 0 - endsInside;
            afterClose >>= Block;
            afterSeparator >>= Block;
        }

        return reach;
    }

    [MethodImpl(Hot.Inline)]
    private static uint Where(Vector128<byte> block, char wanted) =>
        Vector128.Equals(block, Vector128.Create((byte)wanted)).ExtractMostSignificantBits();

    /// <summary>Sets each bit that has an odd number of set bits up to and including itself.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint RunningParity(uint bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        return bits ^ (bits << 8);
    }

    private static Vector128<byte> Padded(ReadOnlySpan<char> end, char delimiter) =>
        Vectors.NarrowToBytes(end.ToString().PadRight(Block, delimiter));
#else
    /// <summary>Without vectors, this would be no faster than <see cref="Dialect"/>.</summary>
    private static int ReachAmongQuotes(ReadOnlySpan<char> _, char _1) => 0;
#endif
}
