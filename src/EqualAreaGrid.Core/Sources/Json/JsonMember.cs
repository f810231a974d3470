using System.Runtime.CompilerServices;
using EqualAreaGrid.Parsing;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace EqualAreaGrid.Sources;

/// <summary>A field that one thread has seen, named by its dotted path, such as location.lat.</summary>
internal sealed class JsonField(string name, int id)
{
    public string Name => name;

    public int Id => id;

    /// <summary>The axis, if the field is the latitude or longitude of a geometry.</summary>
    public Axis? Axis { get; set; }

    /// <summary>
    /// The number of the last row that had this field, over all the thread's chunks. It detects duplicates.
    /// </summary>
    public long LastRow { get; set; }
}

/// <summary>What a member means in a GeoJSON geometry.</summary>
internal enum GeometryPart
{
    None,
    Type,
    Coordinates,
}

/// <summary>
/// A node in the tree of the rows' member names. Rows are mostly alike, so it remembers which member came next, and the
/// scanner tries that name before looking one up.
/// </summary>
/// <param name="rawName">The name's bytes as in the file, with its quotes.</param>
/// <param name="field">The field that receives the member's values.</param>
/// <param name="part">What the member would mean in a GeoJSON geometry.</param>
internal sealed class JsonMember(byte[] rawName, JsonField field, GeometryPart part)
{
#if NET
    private readonly Vector128<byte> _prefix = Vector128.Create<byte>([.. rawName, .. new byte[Vector128<byte>.Count]]);
    private readonly uint _prefixMask = (1u << Math.Min(rawName.Length, Vector128<byte>.Count)) - 1;
#endif

    public int Length { get; } = rawName.Length;

    public JsonField Field { get; } = field;

    public GeometryPart Part { get; } = part;

    /// <summary>The members of this member's object, indexed by their codes in <see cref="MemberCodes"/>.</summary>
    public List<JsonMember> Members { get; } = [];

    public TextDictionary? MemberCodes { get; set; }

    /// <summary>The first member of this member's object, when that was last scanned.</summary>
    public JsonMember? FirstMember { get; set; }

    /// <summary>The member that last followed this one in their object.</summary>
    public JsonMember? NextMember { get; set; }

    /// <summary>The latitude, longitude and elevation fields; null until this member has held a geometry.</summary>
    public JsonField[]? Coordinates { get; set; }

    /// <summary>True if the name is at an index of a chunk. The chunk's sentinel matches no name.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MatchesAt(byte[] bytes, int at)
    {
        int compared = 0;
#if NET
        uint same = Vector128.Equals(Vector128.Create(bytes, at), _prefix).ExtractMostSignificantBits();
        if ((same & _prefixMask) != _prefixMask)
        {
            return false;
        }

        compared = Vector128<byte>.Count;
#endif
        for (int i = compared; i < rawName.Length; i++)
        {
            if (bytes[at + i] != rawName[i])
            {
                return false;
            }
        }

        return true;
    }
}
