using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>An element type of a FITS or VOTable binary table. A complex number is two elements.</summary>
internal enum PrimitiveType
{
    Logical,
    Bit,
    Character,
    WideCharacter,
    Byte,
    Int16,
    Int32,
    Int64,
    Single,
    Double,
}

/// <summary>Decodes a binary field of FITS or VOTable. A number is Zero + Scale × its stored value.</summary>
internal sealed record BinaryFieldType(PrimitiveType Primitive)
{
    /// <summary>The stored integer that means a missing value: TNULL in FITS.</summary>
    public long? NullValue { get; init; }

    public double Scale { get; init; } = 1;

    public double Zero { get; init; }

    public bool IsArray { get; init; }

    /// <summary>The length of each string, if a character field holds an array of strings; otherwise 0.</summary>
    public int StringLength { get; init; }

    public bool IsScalarNumber => !IsArray && Primitive >= PrimitiveType.Byte;

    /// <summary>The size in bytes of this many primitives.</summary>
    [MethodImpl(Hot.Inline)]
    public long SizeOf(long count) =>
        Primitive switch
        {
            PrimitiveType.Bit => (count + 7) / 8,
            PrimitiveType.Int16 or PrimitiveType.WideCharacter => 2 * count,
            PrimitiveType.Int32 or PrimitiveType.Single => 4 * count,
            PrimitiveType.Int64 or PrimitiveType.Double => 8 * count,
            _ => count,
        };

    /// <summary>Reads and scales one number; NaN if it is missing.</summary>
    [MethodImpl(Hot.Loop)]
    public double NumberAt(byte[] bytes, int at)
    {
        if (Primitive == PrimitiveType.Single)
        {
            return PrintedFloat.ToDouble(BigEndian.Single(bytes, at)) * Scale + Zero;
        }

        if (Primitive == PrimitiveType.Double)
        {
            return BigEndian.Double(bytes, at) * Scale + Zero;
        }

        long stored = IntegerAt(bytes, at);
        if (stored == NullValue)
        {
            return double.NaN;
        }

        bool needsEveryDigit = Primitive == PrimitiveType.Int64 && Zero != 0 && StaysInteger;
        return needsEveryDigit ? (double)AddZeroOffset(stored) : stored * Scale + Zero;
    }

    /// <summary>Reads a field as a string, bool, integer, double or an array of them; null if missing.</summary>
    [MethodImpl(Hot.Loop)]
    public object? ValueAt(byte[] bytes, int at, int count, BinaryTextDecoder text)
    {
        if (Primitive is PrimitiveType.Character or PrimitiveType.WideCharacter)
        {
            return StringLength == 0 ? StringAt(bytes, at, count, text) : StringsAt(bytes, at, count, text);
        }

        if (!IsArray)
        {
            return ItemAt(bytes, at);
        }

        if (count == 0)
        {
            return null;
        }

        return Primitive == PrimitiveType.Bit ? BitsAt(bytes, at, count) : ItemsAt(bytes, at, count);
    }

    /// <summary>True if scaling only adds an integer offset, which is how FITS stores unsigned integers.</summary>
    private bool StaysInteger => Scale == 1 && Zero == Math.Floor(Zero) && Math.Abs(Zero) <= -(double)long.MinValue;

    private static string BitsAt(byte[] bytes, int at, int count) =>
        new([.. Enumerable.Range(0, count).Select(index => BigEndian.Bit(bytes, at, index) ? '1' : '0')]);

    private static bool? LogicalOf(byte stored) =>
        (char)stored switch
        {
            'T' or 't' or '1' => true,
            'F' or 'f' or '0' => false,
            _ => null,
        };

    private object?[] ItemsAt(byte[] bytes, int at, int count) =>
        [.. Enumerable.Range(0, count).Select(index => ItemAt(bytes, at + (int)SizeOf(index)))];

    private string[] StringsAt(byte[] bytes, int at, int count, BinaryTextDecoder text) =>
        [
            .. Enumerable
                .Range(0, count / StringLength)
                .Select(i => StringAt(bytes, at + i * StringLength, StringLength, text)),
        ];

    private string StringAt(byte[] bytes, int at, int count, BinaryTextDecoder text) =>
        Primitive == PrimitiveType.Character
            ? text.Decode(bytes, at, count)
            : text.DecodeWide(bytes, at, (int)SizeOf(count));

    /// <summary>Reads one number, logical or bit, alone or in an array; null if it is missing.</summary>
    [MethodImpl(Hot.Loop)]
    public object? ItemAt(byte[] bytes, int at)
    {
        if (Primitive is PrimitiveType.Logical or PrimitiveType.Bit)
        {
            return Primitive == PrimitiveType.Bit ? bytes[at] != 0 : LogicalOf(bytes[at]);
        }

        if (Primitive is PrimitiveType.Single or PrimitiveType.Double || !StaysInteger)
        {
            double number = NumberAt(bytes, at);
            return double.IsNaN(number) ? null : number;
        }

        long stored = IntegerAt(bytes, at);
        if (stored == NullValue)
        {
            return null;
        }

        if (Zero == 0)
        {
            return stored;
        }

        decimal integer = AddZeroOffset(stored);
        return integer is >= long.MinValue and <= long.MaxValue ? (object)(long)integer : integer;
    }

    /// <summary>
    /// Adds exactly. A double would lose digits, and so would a direct cast of the offset to decimal.
    /// </summary>
    private decimal AddZeroOffset(long stored) =>
        Zero < 0 ? stored - (decimal)(ulong)-Zero : stored + (decimal)(ulong)Zero;

    [MethodImpl(Hot.Inline)]
    private long IntegerAt(byte[] bytes, int at) =>
        Primitive switch
        {
            PrimitiveType.Byte => bytes[at],
            PrimitiveType.Int16 => BigEndian.Int16(bytes, at),
            PrimitiveType.Int32 => BigEndian.Int32(bytes, at),
            _ => BigEndian.Int64(bytes, at),
        };
}
