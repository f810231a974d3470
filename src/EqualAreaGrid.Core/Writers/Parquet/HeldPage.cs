#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Buffers rows in a tagged binary form until the column types are known. Each field is a byte for its kind, an
/// eight-byte value, and the length and bytes of its text or outline.
/// </summary>
internal sealed class HeldPage(int columns) : TypedPage
{
    public const int ValueAt = 1;
    public const int LengthAt = ValueAt + sizeof(long);
    public const int BytesAt = LengthAt + sizeof(int);

    private const long LargestExact = 1L << 53;

    private byte[] _bytes = [];

    public byte[] Bytes => _bytes;

    public int Length { get; private set; }

    /// <summary>The kinds of field that each column has had. <see cref="Clear"/> does not reset them.</summary>
    public FieldKinds[] Kinds { get; } = new FieldKinds[columns];

    public override void Clear()
    {
        base.Clear();
        Length = 0;
    }

    public override void AddMissing() => Hold(FieldKinds.Missing, 0, []);

    [MethodImpl(Hot.Loop)]
    public override void Add(long whole) =>
        Hold(whole is > LargestExact or < -LargestExact ? FieldKinds.LongWhole : FieldKinds.Whole, whole, []);

    [MethodImpl(Hot.Loop)]
    public override void Add(double number) => Hold(FieldKinds.Real, BitConverter.DoubleToInt64Bits(number), []);

    [MethodImpl(Hot.Loop)]
    public override void Add(string text) => Hold(FieldKinds.Text, 0, BytesOf(text));

    public override void Add(bool truth) => Hold(FieldKinds.Truth, truth ? 1 : 0, []);

    public override void Add(DateTime time)
    {
        bool hasZone = time.Kind != DateTimeKind.Unspecified;
        Hold(hasZone ? FieldKinds.Instant : FieldKinds.Time, time.ToBinary(), []);
    }

    [MethodImpl(Hot.Loop)]
    public override void AddRead(double number, string written)
    {
        if (double.IsNaN(number))
        {
            Hold(FieldKinds.Missing, 0, BytesOf(written));
        }
        else if (!written.AsSpan().ContainsAny(".,eE"))
        {
            Hold(FieldKinds.Whole, (long)number, BytesOf(written));
        }
        else
        {
            Hold(FieldKinds.Real, BitConverter.DoubleToInt64Bits(number), BytesOf(written));
        }
    }

    public override void AddOutline(byte[] shape) => Hold(FieldKinds.Outline, 0, shape);

    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<byte> BytesOf(string text) => MemoryMarshal.AsBytes(text.AsSpan());

    [MethodImpl(Hot.Loop)]
    private void Hold(FieldKinds kind, long value, ReadOnlySpan<byte> bytes)
    {
        Kinds[Place++] |= kind;
        Buffers.Reserve(ref _bytes, Length + BytesAt + bytes.Length);
        var field = _bytes.AsSpan(Length);
        field[0] = (byte)kind;
        MemoryMarshal.Write(field[ValueAt..], value);
        MemoryMarshal.Write(field[LengthAt..], bytes.Length);
        bytes.CopyTo(field[BytesAt..]);
        Length += BytesAt + bytes.Length;
    }
}

/// <summary>A field of a <see cref="HeldPage"/>, read back.</summary>
internal readonly record struct HeldField(FieldKinds Kind, long Value, ReadOnlyMemory<byte> Bytes)
{
    public double Real => Kind == FieldKinds.Real ? BitConverter.Int64BitsToDouble(Value) : Value;

    public DateTime Time => DateTime.FromBinary(Value);

    public bool IsMissing => Kind == FieldKinds.Missing || double.IsNaN(Real);

    /// <summary>Returns the field's original text, or else its formatted value; null if it is missing.</summary>
    public string? AsText()
    {
        if (Kind == FieldKinds.Text || !Bytes.IsEmpty)
        {
            return new string(MemoryMarshal.Cast<byte, char>(Bytes.Span));
        }

        return Kind switch
        {
            _ when IsMissing => null,
            FieldKinds.Real => Text.Of(Real),
            FieldKinds.Truth => Text.Of(Value != 0),
            FieldKinds.Time or FieldKinds.Instant => Text.Of(Time),
            _ => Text.Of(Value),
        };
    }

    /// <summary>Reads the field at an offset, and advances the offset past it.</summary>
    [MethodImpl(Hot.Inline)]
    public static HeldField Take(byte[] page, ref int at)
    {
        var kind = (FieldKinds)page[at];
        long value = BitConverter.ToInt64(page, at + HeldPage.ValueAt);
        int length = BitConverter.ToInt32(page, at + HeldPage.LengthAt);
        var bytes = page.AsMemory(at + HeldPage.BytesAt, length);
        at += HeldPage.BytesAt + length;
        return new HeldField(kind, value, bytes);
    }
}
#endif
