using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>A dotted name that one thread has met.</summary>
internal sealed class JsonField(string name, int id)
{
    public string Name => name;

    public int Id => id;

    /// <summary>The coordinate, if it is one of a geometry.</summary>
    public Axis? Axis { get; set; }

    /// <summary>The last row that had it, counted over all of the thread's chunks.</summary>
    public long LastRow { get; set; }
}

/// <summary>What a member means in a GeoJSON geometry.</summary>
internal enum GeometryPart
{
    None,
    Type,
    Coordinates,
}

/// <summary>A name at one place in a row. It remembers which came next, since rows are mostly alike.</summary>
/// <param name="written">The name as it is written, with its quotes.</param>
/// <param name="field">The field that its values go to.</param>
/// <param name="part">What it would mean in a geometry.</param>
internal sealed class JsonMember(byte[] written, JsonField field, GeometryPart part)
{
#if NET
    private readonly Vector128<byte> _start = Vector128.Create<byte>([.. written, .. new byte[Vector128<byte>.Count]]);
    private readonly uint _startBits = (1u << Math.Min(written.Length, Vector128<byte>.Count)) - 1;
#endif

    public int Length { get; } = written.Length;

    public JsonField Field { get; } = field;

    public GeometryPart Part { get; } = part;

    /// <summary>The members of its object, by the code of their written names.</summary>
    public List<JsonMember> Members { get; } = [];

    public TextDictionary? MemberCodes { get; set; }

    /// <summary>The member with which its object last started.</summary>
    public JsonMember? First { get; set; }

    /// <summary>The member that last came after it.</summary>
    public JsonMember? Next { get; set; }

    /// <summary>The latitude, longitude and elevation, once its object has been a geometry.</summary>
    public JsonField[]? Coordinates { get; set; }

    /// <summary>Whether it is written at a place in a chunk. The zero at the chunk's end matches no name.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsAt(byte[] bytes, int at)
    {
        int compared = 0;
#if NET
        uint same = Vector128.Equals(Vector128.Create(bytes, at), _start).ExtractMostSignificantBits();
        if ((same & _startBits) != _startBits)
        {
            return false;
        }

        compared = Vector128<byte>.Count;
#endif
        for (int i = compared; i < written.Length; i++)
        {
            if (bytes[at + i] != written[i])
            {
                return false;
            }
        }

        return true;
    }
}
