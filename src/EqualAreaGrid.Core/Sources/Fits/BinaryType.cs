using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>An element type of a FITS or VOTable binary table. A complex number is two elements.</summary>
internal enum Primitive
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
internal sealed record BinaryType(Primitive Primitive)
{
    /// <summary>The stored integer that means a missing value: TNULL in FITS.</summary>
    public long? Null { get; init; }

    public double Scale { get; init; } = 1;

    public double Zero { get; init; }

    public bool IsArray { get; init; }

    /// <summary>The length of each string, if a character field holds an array of strings; otherwise 0.</summary>
    public int StringLength { get; init; }

    public bool IsOneNumber => !IsArray && Primitive >= Primitive.Byte;

    /// <summary>The size in bytes of this many primitives.</summary>
    [MethodImpl(Hot.Inline)]
    public long SizeOf(long count) =>
        Primitive switch
        {
            Primitive.Bit => (count + 7) / 8,
            Primitive.Int16 or Primitive.WideCharacter => 2 * count,
            Primitive.Int32 or Primitive.Single => 4 * count,
            Primitive.Int64 or Primitive.Double => 8 * count,
            _ => count,
        };

    /// <summary>Reads and scales one number; NaN if it is missing.</summary>
    [MethodImpl(Hot.Loop)]
    public double NumberAt(byte[] bytes, int at)
    {
        if (Primitive == Primitive.Single)
        {
            return PrintedFloat.ToDouble(BigEndian.Single(bytes, at)) * Scale + Zero;
        }

        if (Primitive == Primitive.Double)
        {
            return BigEndian.Double(bytes, at) * Scale + Zero;
        }

        long stored = WholeAt(bytes, at);
        if (stored == Null)
        {
            return double.NaN;
        }

        bool needsEveryDigit = Primitive == Primitive.Int64 && Zero != 0 && StaysWhole;
        return needsEveryDigit ? (double)Shifted(stored) : stored * Scale + Zero;
    }

    /// <summary>Reads a field as a string, bool, integer, double or an array of them; null if missing.</summary>
    [MethodImpl(Hot.Loop)]
    public object? ValueAt(byte[] bytes, int at, int count)
    {
        if (Primitive is Primitive.Character or Primitive.WideCharacter)
        {
            return StringLength == 0 ? StringAt(bytes, at, count) : StringsAt(bytes, at, count);
        }

        if (!IsArray)
        {
            return ItemAt(bytes, at);
        }

        if (count == 0)
        {
            return null;
        }

        return Primitive == Primitive.Bit ? BitsAt(bytes, at, count) : ItemsAt(bytes, at, count);
    }

    /// <summary>True if scaling only adds an integer offset, which is how FITS stores unsigned integers.</summary>
    private bool StaysWhole => Scale == 1 && Zero == Math.Floor(Zero) && Math.Abs(Zero) <= -(double)long.MinValue;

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

    private string[] StringsAt(byte[] bytes, int at, int count) =>
        [
            .. Enumerable
                .Range(0, count / StringLength)
                .Select(i => StringAt(bytes, at + i * StringLength, StringLength)),
        ];

    /// <summary>Reads a string up to its first NUL, without trailing spaces.</summary>
    private string StringAt(byte[] bytes, int at, int count)
    {
        var encoding = Primitive == Primitive.Character ? Encoding.UTF8 : Encoding.BigEndianUnicode;
        string text = encoding.GetString(bytes, at, (int)SizeOf(count));
        int zero = text.IndexOf('\0');
        return (zero < 0 ? text : text[..zero]).TrimEnd(' ');
    }

    /// <summary>Reads one number, logical or bit, alone or in an array; null if it is missing.</summary>
    [MethodImpl(Hot.Loop)]
    public object? ItemAt(byte[] bytes, int at)
    {
        if (Primitive is Primitive.Logical or Primitive.Bit)
        {
            return Primitive == Primitive.Bit ? bytes[at] != 0 : LogicalOf(bytes[at]);
        }

        if (Primitive is Primitive.Single or Primitive.Double || !StaysWhole)
        {
            double number = NumberAt(bytes, at);
            return double.IsNaN(number) ? null : number;
        }

        long stored = WholeAt(bytes, at);
        if (stored == Null)
        {
            return null;
        }

        if (Zero == 0)
        {
            return stored;
        }

        decimal whole = Shifted(stored);
        return whole is >= long.MinValue and <= long.MaxValue ? (object)(long)whole : whole;
    }

    /// <summary>
    /// Adds exactly. A double would lose digits, and so would a direct cast of the offset to decimal.
    /// </summary>
    private decimal Shifted(long stored) => Zero < 0 ? stored - (decimal)(ulong)-Zero : stored + (decimal)(ulong)Zero;

    [MethodImpl(Hot.Inline)]
    private long WholeAt(byte[] bytes, int at) =>
        Primitive switch
        {
            Primitive.Byte => bytes[at],
            Primitive.Int16 => BigEndian.Int16(bytes, at),
            Primitive.Int32 => BigEndian.Int32(bytes, at),
            _ => BigEndian.Int64(bytes, at),
        };
}
