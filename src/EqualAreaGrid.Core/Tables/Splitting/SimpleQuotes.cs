#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EqualAreaGrid.Numerics;
#endif

namespace EqualAreaGrid.Tables;

/// <summary>
/// Quotes that wrap a whole field, with no quote or line break inside. Most files have no others. Where there are none,
/// every line is a record, and all CSV readers agree.
/// </summary>
internal static class SimpleQuotes
{
#if NET
    private const int Block = 16;
    private const uint WholeBlock = (1 << Block) - 1;

    /// <summary>An index up to which all quotes are simple; the length, if they all are. The text starts with a record.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Reach(char[] text, int length, char delimiter)
    {
        int firstQuote = Array.IndexOf(text, '"', 0, length);
        if (firstQuote < 0)
        {
            return length;
        }

        // Each character is a bit of a mask. These three carry over from the block before.
        uint wasInside = 0, afterClose = 0, afterSeparator = firstQuote == 0 || text[firstQuote - 1] == delimiter || Dialect.IsLineBreak(text[firstQuote - 1]) ? 1u : 0;
        for (int start = firstQuote; start < length; start += Block)
        {
            var block = start + Block <= length ? Vectors.Ascii(text.AsSpan(start, Block)) : Padded(text.AsSpan(start, length - start));
            uint quotes = Where(block, '"'), breaks = Where(block, '\n') | Where(block, '\r'), separators = breaks | Where(block, delimiter);
            uint inside = RunningParity(quotes) ^ wasInside;
            (afterClose, afterSeparator) = (afterClose | (quotes & ~inside) << 1, afterSeparator | separators << 1);
            uint odd = ((quotes & inside & ~afterSeparator) | (afterClose & ~separators) | (breaks & inside)) & WholeBlock;
            if (odd != 0)
            {
                return Math.Min(start + BitOperations.TrailingZeroCount(odd), length - 1);
            }

            (wasInside, afterClose, afterSeparator) = (0 - (inside >> (Block - 1) & 1), afterClose >> Block, afterSeparator >> Block);
        }

        return length;
    }

    [MethodImpl(Hot.Inline)]
    private static uint Where(Vector128<byte> block, char wanted) => Vector128.Equals(block, Vector128.Create((byte)wanted)).ExtractMostSignificantBits();

    /// <summary>Sets each bit that has an odd number of set bits up to and including itself.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint RunningParity(uint bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        return bits ^ bits << 8;
    }

    private static Vector128<byte> Padded(ReadOnlySpan<char> end) => Vectors.Ascii(end.ToString().PadRight(Block, '\n'));
#else
    /// <summary>Without vectors, looking further than the first quote would gain nothing.</summary>
    public static int Reach(char[] text, int length, char _) => Array.IndexOf(text, '"', 0, length) is >= 0 and int firstQuote ? firstQuote : length;
#endif
}
