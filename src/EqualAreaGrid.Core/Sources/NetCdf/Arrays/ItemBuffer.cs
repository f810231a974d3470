using System.Runtime.CompilerServices;

namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>A reusable buffer for the items of one hyperslab of a variable, as they are stored.</summary>
internal sealed class ItemBuffer
{
    public int Count { get; private set; }

    public byte[] Bytes { get; private set; } = [];

    /// <summary>The items, if they are variable-length strings.</summary>
    public string?[] Strings { get; set; } = [];

    /// <summary>True for each item that the file does not store at all; null if it stores every item.</summary>
    public bool[]? Absent { get; private set; }

    /// <summary>Sets the item count, with none absent. The bytes are kept if their array is large enough.</summary>
    public void Reset(long count, StoredType type)
    {
        Count = (int)count;
        Absent = null;
        int size = checked(Count * type.Size);
        if (Bytes.Length < size)
        {
            Bytes = new byte[size];
        }
    }

    /// <summary>Copies the items at some indices of another buffer. A negative index gives an absent item.</summary>
    [MethodImpl(Hot.Loop)]
    public void Gather(ItemBuffer source, int[] indices, StoredType type)
    {
        Reset(indices.Length, type);
        Array.Clear(Bytes, 0, Count * type.Size);
        Absent = new bool[Count];
        Strings = type.Kind == TypeKind.String ? new string[Count] : [];
        for (int item = 0; item < indices.Length; item++)
        {
            int index = indices[item];
            if (index < 0 || source.Absent?[index] == true)
            {
                Absent[item] = true;
            }
            else if (type.Kind == TypeKind.String)
            {
                Strings[item] = source.Strings[index];
            }
            else
            {
                Buffer.BlockCopy(source.Bytes, index * type.Size, Bytes, item * type.Size, type.Size);
            }
        }
    }
}
