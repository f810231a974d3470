using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Numerics;

/// <summary>The checksum of zip and PNG, eight bytes at a step.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;
    private const int Step = 8;

    /// <summary>At 256 k + b, the remainder of the byte b followed by k zero bytes.</summary>
    private static readonly uint[] Remainders = Tabulate();

    /// <summary>The checksum of some earlier bytes and these. That of no bytes is 0.</summary>
    [MethodImpl(Hot.Loop)]
    public static uint Extend(uint checksum, byte[] bytes, int offset, int count)
    {
        uint[] table = Remainders;
        uint crc = ~checksum;
        int at = offset;
        int end = offset + count;
        for (; at + Step <= end; at += Step)
        {
            crc =
                table[7 * 256 + (byte)(bytes[at] ^ crc)]
                ^ table[6 * 256 + (byte)(bytes[at + 1] ^ (crc >> 8))]
                ^ table[5 * 256 + (byte)(bytes[at + 2] ^ (crc >> 16))]
                ^ table[4 * 256 + (byte)(bytes[at + 3] ^ (crc >> 24))]
                ^ table[3 * 256 + bytes[at + 4]]
                ^ table[2 * 256 + bytes[at + 5]]
                ^ table[256 + bytes[at + 6]]
                ^ table[bytes[at + 7]];
        }

        for (; at < end; at++)
        {
            crc = table[(byte)(bytes[at] ^ crc)] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] Tabulate()
    {
        uint[] table = new uint[Step * 256];
        for (int i = 0; i < table.Length; i++)
        {
            uint remainder = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
            }

            table[i] = remainder;
        }

        return table;
    }
}
