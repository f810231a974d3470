#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Buffers rows in a tagged binary form until the column types are known. Each field is a byte for its kind, an
/// eight-byte value, and the length and bytes of its text or outline.
/// </summary>
internal sealed class ParquetRowBuffer(int columnCount) : RowBuffer
{
    public const int ValueOffset = 1;
    public const int LengthOffset = ValueOffset + sizeof(long);
    public const int BytesOffset = LengthOffset + sizeof(int);

    private byte[] _bytes = [];

    public byte[] Bytes => _bytes;

    public int Length { get; private set; }

    /// <summary>The kinds of field that each column has had. <see cref="Clear"/> does not reset them.</summary>
    public FieldKinds[] Kinds { get; } = new FieldKinds[columnCount];

    public override void Clear()
    {
        base.Clear();
        Length = 0;
    }

    public override void AddMissing() => Append(FieldKinds.Missing, 0, []);

    [MethodImpl(Hot.Loop)]
    public override void Add(long integer) =>
        Append(Numbers.IsExactAsDouble(integer) ? FieldKinds.Integer : FieldKinds.LargeInteger, integer, []);

    [MethodImpl(Hot.Loop)]
    public override void Add(double number) => Append(FieldKinds.Double, BitConverter.DoubleToInt64Bits(number), []);

    [MethodImpl(Hot.Loop)]
    public override void Add(string text) => Append(FieldKinds.Text, 0, BytesOf(text));

    public override void Add(bool boolean) => Append(FieldKinds.Boolean, boolean ? 1 : 0, []);

    public override void Add(DateTime time)
    {
        bool hasZone = time.Kind != DateTimeKind.Unspecified;
        Append(hasZone ? FieldKinds.Instant : FieldKinds.Time, time.ToBinary(), []);
    }

    [MethodImpl(Hot.Loop)]
    public override void AddParsed(double number, string original)
    {
        if (double.IsNaN(number))
        {
            Append(FieldKinds.Missing, 0, BytesOf(original));
        }
        else if (!original.AsSpan().ContainsAny(".,eE"))
        {
            Append(FieldKinds.Integer, (long)number, BytesOf(original));
        }
        else
        {
            Append(FieldKinds.Double, BitConverter.DoubleToInt64Bits(number), BytesOf(original));
        }
    }

    public override void AddOutline(byte[] shape) => Append(FieldKinds.Outline, 0, shape);

    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<byte> BytesOf(string text) => MemoryMarshal.AsBytes(text.AsSpan());

    [MethodImpl(Hot.Loop)]
    private void Append(FieldKinds kind, long value, ReadOnlySpan<byte> bytes)
    {
        Kinds[ColumnIndex++] |= kind;
        Buffers.Reserve(ref _bytes, Length + BytesOffset + bytes.Length);
        var field = _bytes.AsSpan(Length);
        field[0] = (byte)kind;
        MemoryMarshal.Write(field[ValueOffset..], value);
        MemoryMarshal.Write(field[LengthOffset..], bytes.Length);
        bytes.CopyTo(field[BytesOffset..]);
        Length += BytesOffset + bytes.Length;
    }
}

/// <summary>A field of a <see cref="ParquetRowBuffer"/>, read back.</summary>
internal readonly record struct BufferedField(FieldKinds Kind, long Value, ReadOnlyMemory<byte> Bytes)
{
    public double Number => Kind == FieldKinds.Double ? BitConverter.Int64BitsToDouble(Value) : Value;

    public DateTime Time => DateTime.FromBinary(Value);

    public bool IsMissing => Kind == FieldKinds.Missing || double.IsNaN(Number);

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
            FieldKinds.Double => Text.Of(Number),
            FieldKinds.Boolean => Text.Of(Value != 0),
            FieldKinds.Time or FieldKinds.Instant => Text.Of(Time),
            _ => Text.Of(Value),
        };
    }

    /// <summary>Reads the field at an offset, and advances the offset past it.</summary>
    [MethodImpl(Hot.Inline)]
    public static BufferedField Read(byte[] buffer, ref int offset)
    {
        var kind = (FieldKinds)buffer[offset];
        long value = BitConverter.ToInt64(buffer, offset + ParquetRowBuffer.ValueOffset);
        int length = BitConverter.ToInt32(buffer, offset + ParquetRowBuffer.LengthOffset);
        var bytes = buffer.AsMemory(offset + ParquetRowBuffer.BytesOffset, length);
        offset += ParquetRowBuffer.BytesOffset + length;
        return new BufferedField(kind, value, bytes);
    }
}
#endif
