using System.Runtime.CompilerServices;
using System.Text;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>What the binary tables of FITS and VOTable are made of. A complex number is two of them.</summary>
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

/// <summary>How the bytes of a field become its value.</summary>
internal sealed record BinaryType(Primitive Primitive)
{
    /// <summary>The stored whole number that stands for no value.</summary>
    public long? Null { get; init; }

    public double Scale { get; init; } = 1;

    public double Zero { get; init; }

    public bool IsArray { get; init; }

    /// <summary>If the characters are several strings, the length of each; otherwise 0.</summary>
    public int StringLength { get; init; }

    public bool IsOneNumber => !IsArray && Primitive >= Primitive.Byte;

    /// <summary>The bytes that so many primitives take.</summary>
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

    /// <summary>One number, scaled; NaN if it is null.</summary>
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

    /// <summary>A string, a bool, a whole number, a double or an array of them; or null.</summary>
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

    /// <summary>Whether whole numbers are only shifted, as unsigned ones are.</summary>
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

    /// <summary>A string ends at a zero, and the spaces that fill it up are no part of it.</summary>
    private string StringAt(byte[] bytes, int at, int count)
    {
        var encoding = Primitive == Primitive.Character ? Encoding.UTF8 : Encoding.BigEndianUnicode;
        string text = encoding.GetString(bytes, at, (int)SizeOf(count));
        int zero = text.IndexOf('\0');
        return (zero < 0 ? text : text[..zero]).TrimEnd(' ');
    }

    /// <summary>One primitive, whether or not it is part of an array.</summary>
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

    /// <summary>A double would lose digits, and so would a cast from one to a decimal.</summary>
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
