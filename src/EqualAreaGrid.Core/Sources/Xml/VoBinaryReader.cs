using System.Runtime.CompilerServices;
using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>The layout of a field in a VOTable's binary stream.</summary>
/// <param name="Type">How its bytes are decoded.</param>
/// <param name="Count">The number of primitives in the field or, if its length is variable, in each item.</param>
/// <param name="IsVariableLength">Whether a 32-bit count of items precedes the data.</param>
internal sealed record VoBinaryField(BinaryFieldType Type, long Count, bool IsVariableLength)
{
    /// <summary>Turns a value that stands for none into null; itself null if the field has no such value.</summary>
    public Func<object?, object?>? WithoutNull { get; init; }

    /// <summary>If set, the field's size is known only while it is empty, and this is thrown otherwise.</summary>
    public GridException? RefusalUnlessEmpty { get; init; }
}

/// <summary>Reads the rows of a VOTable's base64 STREAM.</summary>
/// <param name="xml">A walker that is on the STREAM element.</param>
/// <param name="fields">The layout of each field, in order.</param>
/// <param name="hasNullFlags">Whether each row starts with a null flag for each field, as in BINARY2.</param>
/// <param name="text">Decodes the strings.</param>
internal sealed class VoBinaryReader(XmlWalker xml, VoBinaryField[] fields, bool hasNullFlags, BinaryTextDecoder text)
{
    private const int BlockSize = 1 << 16;

    private readonly byte[] _nullFlags = new byte[hasNullFlags ? (fields.Length + 7) / 8 : 0];
    private byte[] _bytes = [];
    private int _start;
    private int _end;
    private long _rowBytes;
    private bool _ended;

    public IEnumerable<ObjectRowValues> Read()
    {
        while (TryBuffer(1))
        {
            yield return new ObjectRowValues(ReadRow());
        }
    }

    [MethodImpl(Hot.Loop)]
    private object?[] ReadRow()
    {
        _rowBytes = 0;
        int flagsIndex = Consume(_nullFlags.Length);
        Array.Copy(_bytes, flagsIndex, _nullFlags, 0, _nullFlags.Length);
        object?[] values = new object?[fields.Length];
        for (int i = 0; i < values.Length; i++)
        {
            var field = fields[i];
            long count = field.IsVariableLength ? field.Count * ReadLength(field) : field.Count;
            int at = Consume(field.Type.SizeOf(count));
            bool isNull = hasNullFlags && BigEndian.Bit(_nullFlags, 0, i);
            object? value = isNull ? null : field.Type.ValueAt(_bytes, at, (int)count, text);
            values[i] = field.WithoutNull is null ? value : field.WithoutNull(value);
        }

        if (_rowBytes == 0)
        {
            throw xml.Damaged("the table has data, but its fields take no bytes");
        }

        return values;
    }

    private uint ReadLength(VoBinaryField field)
    {
        int at = Consume(sizeof(int));
        uint length = (uint)BigEndian.Int32(_bytes, at);
        return length > 0 && field.RefusalUnlessEmpty is { } refusal ? throw refusal : length;
    }

    /// <summary>Consumes bytes, and returns the index of the first in the buffer.</summary>
    [MethodImpl(Hot.Loop)]
    private int Consume(long count)
    {
        _rowBytes += count;
        if (_rowBytes > XmlFile.MaxNodeSize)
        {
            throw xml.File.TooLong();
        }

        if (_end - _start < count && !TryBuffer((int)count))
        {
            throw xml.Damaged("the binary data end within a row");
        }

        _start += (int)count;
        return _start - (int)count;
    }

    private bool TryBuffer(int count)
    {
        while (_end - _start < count && !_ended)
        {
            Buffer.BlockCopy(_bytes, _start, _bytes, 0, _end - _start);
            _end -= _start;
            _start = 0;
            Buffers.Reserve(ref _bytes, _end + BlockSize);
            int read = xml.ReadBase64(_bytes, _end, BlockSize);
            _end += read;
            _ended = read == 0;
        }

        return _end - _start >= count;
    }
}
