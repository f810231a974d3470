using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using EqualAreaGrid.Numerics;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>
/// The fast path for finding record ends. It skips records whose quotes follow RFC 4180: around a whole field, and
/// doubled inside it. Most files have only these, and all CSV readers agree on them. <see cref="CsvDialect"/> handles
/// other records.
/// </summary>
internal static class StrictQuotes
{
    /// <summary>
    /// Returns the offset after the last whole record that precedes any non-strict quote; <paramref name="from"/>,
    /// which must start a record, if there is none. On .NET Standard, any quote stops it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static int SkipRecords(char[] text, int from, int length, char delimiter)
    {
        int firstQuote = Array.IndexOf(text, '"', from, length - from);

        // Every record that ends before the first quote is strict.
        int end = firstQuote < 0 ? length : firstQuote;
        while (end > from && !CsvDialect.IsLineBreak(text[end - 1]))
        {
            end--;
        }

        if (firstQuote < 0)
        {
            return end;
        }

        return end + SkipQuotedRecords(text.AsSpan(end, length - end), delimiter);
    }

#if NET
    private const int BlockLength = 16;
    private const uint BlockMask = (1 << BlockLength) - 1;

    [MethodImpl(Hot.Loop)]
    private static int SkipQuotedRecords(ReadOnlySpan<char> text, char delimiter)
    {
        // Each character of a block is one bit of a mask, lowest first, so there is no branch for each character. These
        // three masks carry over from the previous block.
        uint wasInside = 0;
        uint afterClose = 0;
        uint afterSeparator = 1;
        int end = 0;
        for (int start = 0; start < text.Length; start += BlockLength)
        {
            var block =
                start + BlockLength <= text.Length
                    ? Vectors.NarrowToBytes(text[start..])
                    : LoadPadded(text[start..], delimiter);
            uint quotes = MatchMask(block, '"');
            uint breaks = MatchMask(block, '\n') | MatchMask(block, '\r');
            uint separators = breaks | MatchMask(block, delimiter);

            // A doubled quote counts as one that closes and one that opens.
            uint inside = PrefixXor(quotes) ^ wasInside;
            uint opening = quotes & inside;
            uint closing = quotes & ~inside;
            afterClose |= closing << 1;
            afterSeparator |= separators << 1;

            uint opensInMidField = opening & ~(afterSeparator | afterClose);
            uint continuesAfterClose = afterClose & ~(separators | quotes);
            uint violations = (opensInMidField | continuesAfterClose) & BlockMask;

            // The bits below the first violation; all bits if there is none.
            uint beforeViolation = (violations - 1) & ~violations;
            uint recordEnds = breaks & ~inside & beforeViolation;
            end = recordEnds == 0 ? end : start + BitOperations.Log2(recordEnds) + 1;
            if (violations != 0)
            {
                break;
            }

            // Negating the last bit gives all ones if the block ends inside quotes.
            uint endsInside = (inside >> (BlockLength - 1)) & 1;
            wasInside = 0 - endsInside;
            afterClose >>= BlockLength;
            afterSeparator >>= BlockLength;
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static uint MatchMask(Vector128<byte> block, char symbol) =>
        Vector128.Equals(block, Vector128.Create((byte)symbol)).ExtractMostSignificantBits();

    /// <summary>Sets each bit that has an odd number of set bits up to and including itself.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint PrefixXor(uint bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        return bits ^ (bits << 8);
    }

    private static Vector128<byte> LoadPadded(ReadOnlySpan<char> tail, char delimiter) =>
        Vectors.NarrowToBytes(tail.ToString().PadRight(BlockLength, delimiter));
#else
    /// <summary>Without vectors, this would be no faster than <see cref="CsvDialect"/>.</summary>
    private static int SkipQuotedRecords(ReadOnlySpan<char> _, char _1) => 0;
#endif
}
