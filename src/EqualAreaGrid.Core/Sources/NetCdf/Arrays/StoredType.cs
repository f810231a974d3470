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
    Float,

    /// <summary>Text of a fixed number of bytes.</summary>
    Characters,

    /// <summary>Text of any length.</summary>
    String,
}

/// <summary>The type of an array's items, and their size in bytes. In memory, items are little-endian.</summary>
internal readonly record struct StoredType(TypeKind Kind, int Size)
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    public static StoredType Single => new(TypeKind.Float, sizeof(float));

    public static StoredType Character => new(TypeKind.Characters, 1);

    public bool IsInteger => Kind is TypeKind.Signed or TypeKind.Unsigned;

    public bool IsText => Kind is TypeKind.Characters or TypeKind.String;

    /// <summary>Returns the number of bytes before the first zero, which ends a text.</summary>
    public static int LengthOfText(byte[] bytes, int start, int maxLength)
    {
        int zero = Array.IndexOf(bytes, (byte)0, start, maxLength);
        return zero < 0 ? maxLength : zero - start;
    }

    /// <summary>Decodes a name or an attribute: as UTF-8, or else as Latin-1, which older files use.</summary>
    public static string DecodeText(byte[] bytes)
    {
        int length = LengthOfText(bytes, 0, bytes.Length);
        try
        {
            return StrictUtf8.GetString(bytes, 0, length);
        }
        catch (DecoderFallbackException)
        {
            return Encoding.GetEncoding("iso-8859-1").GetString(bytes, 0, length);
        }
    }

    /// <summary>True if a number is one of the values of this type of integer.</summary>
    public bool CanHold(double number)
    {
        double count = Math.Pow(2, 8 * Size);
        double min = Kind == TypeKind.Signed ? -count / 2 : 0;
        return number % 1 == 0 && number >= min && number < min + count;
    }

    /// <summary>Converts big-endian numbers to little-endian, in place.</summary>
    [MethodImpl(Hot.Loop)]
    public void ReverseEndianness(byte[] bytes, int count)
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
    public void ToDoubles(byte[] bytes, int first, int count, double[] numbers)
    {
        int done = 0;
#if NET
        done = CommonTypesToDoubles(bytes.AsSpan(first * Size, count * Size), numbers.AsSpan(0, count));
#endif
        for (int i = done; i < count; i++)
        {
            numbers[i] = NumberAt(bytes, first + i);
        }
    }

    [MethodImpl(Hot.Inline)]
    public double NumberAt(byte[] bytes, int item)
    {
        if (Kind == TypeKind.Float)
        {
            int offset = item * Size;
            return Size == sizeof(float) ? BitConverter.ToSingle(bytes, offset) : BitConverter.ToDouble(bytes, offset);
        }

        long integer = IntegerAt(bytes, item);
        return integer < 0 && Kind == TypeKind.Unsigned ? (double)(ulong)integer : integer;
    }

    /// <summary>Reads an integer item. An unsigned 64-bit item may come out negative; cast it to ulong.</summary>
    [MethodImpl(Hot.Inline)]
    public long IntegerAt(byte[] bytes, int item)
    {
        int offset = item * Size;
        bool isSigned = Kind == TypeKind.Signed;
        return Size switch
        {
            sizeof(byte) => isSigned ? (sbyte)bytes[offset] : bytes[offset],
            sizeof(short) => isSigned ? BitConverter.ToInt16(bytes, offset) : BitConverter.ToUInt16(bytes, offset),
            sizeof(int) => isSigned ? BitConverter.ToInt32(bytes, offset) : BitConverter.ToUInt32(bytes, offset),
            _ => BitConverter.ToInt64(bytes, offset),
        };
    }

#if NET
    [MethodImpl(Hot.Inline)]
    private static Span<T> As<T>(Span<byte> bytes)
        where T : struct => MemoryMarshal.Cast<byte, T>(bytes);

    [MethodImpl(Hot.Loop)]
    private static int IntegersToDoubles<T>(Span<byte> bytes, Span<double> numbers)
        where T : struct, INumber<T>
    {
        var integers = As<T>(bytes);
        for (int i = 0; i < integers.Length; i++)
        {
            numbers[i] = double.CreateTruncating(integers[i]);
        }

        return integers.Length;
    }

    [MethodImpl(Hot.Loop)]
    private static int SinglesToDoubles(Span<byte> bytes, Span<double> numbers)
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
    private int CommonTypesToDoubles(Span<byte> bytes, Span<double> numbers) =>
        (Kind, Size) switch
        {
            (TypeKind.Float, sizeof(float)) => SinglesToDoubles(bytes, numbers),
            (TypeKind.Float, _) => As<double>(bytes).TryCopyTo(numbers) ? numbers.Length : 0,
            (TypeKind.Signed, sizeof(sbyte)) => IntegersToDoubles<sbyte>(bytes, numbers),
            (TypeKind.Signed, sizeof(short)) => IntegersToDoubles<short>(bytes, numbers),
            (TypeKind.Signed, sizeof(int)) => IntegersToDoubles<int>(bytes, numbers),
            (TypeKind.Unsigned, sizeof(byte)) => IntegersToDoubles<byte>(bytes, numbers),
            (TypeKind.Unsigned, sizeof(ushort)) => IntegersToDoubles<ushort>(bytes, numbers),
            _ => 0,
        };
#endif
}
