using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources;

/// <summary>Reads big-endian values from a byte array. Bits too are counted from the most significant.</summary>
internal static class BigEndian
{
    [MethodImpl(Hot.Inline)]
    public static bool Bit(byte[] bytes, int at, int index) => (bytes[at + index / 8] & (0x80 >> (index % 8))) != 0;

    [MethodImpl(Hot.Inline)]
    public static short Int16(byte[] bytes, int at) => (short)((bytes[at] << 8) | bytes[at + 1]);

    [MethodImpl(Hot.Inline)]
    public static int Int32(byte[] bytes, int at) => (Int16(bytes, at) << 16) | (ushort)Int16(bytes, at + 2);

    [MethodImpl(Hot.Inline)]
    public static long Int64(byte[] bytes, int at) => ((long)Int32(bytes, at) << 32) | (uint)Int32(bytes, at + 4);

    [MethodImpl(Hot.Inline)]
    public static float Single(byte[] bytes, int at) =>
#if NET
        BitConverter.Int32BitsToSingle(Int32(bytes, at));
#else
        BitConverter.ToSingle(BitConverter.GetBytes(Int32(bytes, at)), 0);
#endif

    [MethodImpl(Hot.Inline)]
    public static double Double(byte[] bytes, int at) => BitConverter.Int64BitsToDouble(Int64(bytes, at));
}
