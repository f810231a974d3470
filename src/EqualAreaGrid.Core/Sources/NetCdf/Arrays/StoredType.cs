using System.Runtime.CompilerServices;
using System.Text;
#if NET
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using EqualAreaGrid.Numerics;
#endif

namespace EqualAreaGrid.Sources.NetCdf;

internal enum TypeKind
{
    Signed,
    Unsigned,
    Real,

    /// <summary>Text of a fixed number of bytes.</summary>
    Characters,

    /// <summary>Text of any length.</summary>
    String,
}

/// <summary>The type of an array's items, and their size in bytes. In memory, items are little-endian.</summary>
internal readonly record struct StoredType(TypeKind Kind, int Size)
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    public static StoredType Single => new(TypeKind.Real, sizeof(float));

    public static StoredType Character => new(TypeKind.Characters, 1);

    public bool IsWhole => Kind is TypeKind.Signed or TypeKind.Unsigned;

    public bool IsText => Kind is TypeKind.Characters or TypeKind.String;

    /// <summary>Decodes text up to its first zero byte: as UTF-8, or else as Latin-1, which older files use.</summary>
    public static string TextOf(byte[] bytes, int start, int length)
    {
        int zero = Array.IndexOf(bytes, (byte)0, start, length);
        length = zero < 0 ? length : zero - start;
        try
        {
            return StrictUtf8.GetString(bytes, start, length);
        }
        catch (DecoderFallbackException)
        {
            return Encoding.GetEncoding("iso-8859-1").GetString(bytes, start, length);
        }
    }

    /// <summary>Converts big-endian numbers to little-endian, in place.</summary>
    [MethodImpl(Hot.Loop)]
    public void Turn(byte[] bytes, int count)
    {
        if (IsText || Size == 1)
        {
            return;
        }
#if NET
        var all = bytes.AsSpan(0, count * Size);
        switch (Size)
        {
            case sizeof(short):
                BinaryPrimitives.ReverseEndianness(As<short>(all), As<short>(all));
                break;
            case sizeof(int):
                BinaryPrimitives.ReverseEndianness(As<int>(all), As<int>(all));
                break;
            default:
                BinaryPrimitives.ReverseEndianness(As<long>(all), As<long>(all));
                break;
        }
#else
        for (int item = 0; item < count; item++)
        {
            Array.Reverse(bytes, item * Size, Size);
        }
#endif
    }

    /// <summary>Converts a range of items to doubles, and stores them from the start of an array.</summary>
    [MethodImpl(Hot.Loop)]
    public void Widen(byte[] bytes, int first, int count, double[] numbers)
    {
        int done = 0;
#if NET
        done = WidenUsual(bytes.AsSpan(first * Size, count * Size), numbers.AsSpan(0, count));
#endif
        for (int i = done; i < count; i++)
        {
            numbers[i] = NumberAt(bytes, first + i);
        }
    }

    [MethodImpl(Hot.Inline)]
    public double NumberAt(byte[] bytes, int item)
    {
        if (Kind == TypeKind.Real)
        {
            int at = item * Size;
            return Size == sizeof(float) ? BitConverter.ToSingle(bytes, at) : BitConverter.ToDouble(bytes, at);
        }

        long whole = WholeAt(bytes, item);
        return whole < 0 && Kind == TypeKind.Unsigned ? (double)(ulong)whole : whole;
    }

    /// <summary>Reads an integer item. An unsigned 64-bit item may come out negative; cast it to ulong.</summary>
    [MethodImpl(Hot.Inline)]
    public long WholeAt(byte[] bytes, int item)
    {
        int at = item * Size;
        bool isSigned = Kind == TypeKind.Signed;
        return Size switch
        {
            sizeof(byte) => isSigned ? (sbyte)bytes[at] : bytes[at],
            sizeof(short) => isSigned ? BitConverter.ToInt16(bytes, at) : BitConverter.ToUInt16(bytes, at),
            sizeof(int) => isSigned ? BitConverter.ToInt32(bytes, at) : BitConverter.ToUInt32(bytes, at),
            _ => BitConverter.ToInt64(bytes, at),
        };
    }

#if NET
    [MethodImpl(Hot.Inline)]
    private static Span<T> As<T>(Span<byte> bytes)
        where T : struct => MemoryMarshal.Cast<byte, T>(bytes);

    [MethodImpl(Hot.Loop)]
    private static int WidenWholes<T>(Span<byte> bytes, Span<double> numbers)
        where T : struct, INumber<T>
    {
        var wholes = As<T>(bytes);
        for (int i = 0; i < wholes.Length; i++)
        {
            numbers[i] = double.CreateTruncating(wholes[i]);
        }

        return wholes.Length;
    }

    [MethodImpl(Hot.Loop)]
    private static int WidenSingles(Span<byte> bytes, Span<double> numbers)
    {
        var singles = As<Vector<float>>(bytes);
        for (int i = 0; i < singles.Length; i++)
        {
            Vector.Widen(singles[i], out var lower, out var upper);
            Vectors.Store(lower, numbers, 2 * i * Lanes.Count);
            Vectors.Store(upper, numbers, (2 * i + 1) * Lanes.Count);
        }

        return singles.Length * Vector<float>.Count;
    }

    /// <summary>The fast path, for the usual types of large arrays. Returns how many items it converted.</summary>
    private int WidenUsual(Span<byte> bytes, Span<double> numbers) =>
        (Kind, Size) switch
        {
            (TypeKind.Real, sizeof(float)) => WidenSingles(bytes, numbers),
            (TypeKind.Real, _) => As<double>(bytes).TryCopyTo(numbers) ? numbers.Length : 0,
            (TypeKind.Signed, sizeof(sbyte)) => WidenWholes<sbyte>(bytes, numbers),
            (TypeKind.Signed, sizeof(short)) => WidenWholes<short>(bytes, numbers),
            (TypeKind.Signed, sizeof(int)) => WidenWholes<int>(bytes, numbers),
            (TypeKind.Unsigned, sizeof(byte)) => WidenWholes<byte>(bytes, numbers),
            (TypeKind.Unsigned, sizeof(ushort)) => WidenWholes<ushort>(bytes, numbers),
            _ => 0,
        };
#endif
}
