using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The members and fields that one thread's scanner has seen.</summary>
internal sealed class JsonFieldTable(string path, Encoding encoding)
{
    private readonly Dictionary<string, JsonField> _byName = [];

    /// <summary>The member that stands for the row object itself.</summary>
    public JsonMember Root { get; } = new([], new JsonField("", id: -1), GeometryPart.None);

    /// <summary>The fields, indexed by id.</summary>
    public List<JsonField> All { get; } = [];

    public int MemberCount { get; private set; }

    /// <summary>The id of the field with a dotted name, or −1 if it has not been seen.</summary>
    public int IdOf(string name) => _byName.GetValueOrDefault(name)?.Id ?? -1;

    /// <summary>Finds or adds an object's member. Its name is a valid JSON string in a chunk, with quotes.</summary>
    public JsonMember GetOrAddMember(JsonMember parent, byte[] bytes, char[] latin1, int start, int end)
    {
        parent.MemberCodes ??= new TextDictionary();
        int code = parent.MemberCodes.CodeOf(latin1.AsSpan(start, end - start));
        if (code == parent.Members.Count)
        {
            byte[] rawName = new byte[end - start];
            Array.Copy(bytes, start, rawName, 0, rawName.Length);
            string name = JsonSyntax.DecodeString(bytes, start, end, encoding);
            var field = GetOrAddField(parent == Root ? name : $"{parent.Field.Name}.{name}");
            parent.Members.Add(new JsonMember(rawName, field, PartOf(name)));
            MemberCount++;
        }

        return parent.Members[code];
    }

    /// <summary>The latitude, longitude and elevation fields of a member that holds a geometry.</summary>
    public JsonField[] GetOrAddCoordinates(JsonMember geometry)
    {
        string name = geometry == Root ? FeatureGeometry.Name : geometry.Field.Name;
        JsonField[] fields =
        [
            GetOrAddField(name + ".latitude"),
            GetOrAddField(name + ".longitude"),
            GetOrAddField(name + ".elevation"),
        ];
        fields[0].Axis = Axis.Latitude;
        fields[1].Axis = Axis.Longitude;
        return fields;
    }

    private static GeometryPart PartOf(string name) =>
        name switch
        {
            "type" => GeometryPart.Type,
            "coordinates" or "geometries" => GeometryPart.Coordinates,
            _ => GeometryPart.None,
        };

    private JsonField GetOrAddField(string name)
    {
        if (_byName.TryGetValue(name, out var existing))
        {
            return existing;
        }

        if (name.Length > ColumnCollector.MaxNameLength)
        {
            throw ColumnCollector.NameTooLong(path);
        }

        // The scanner replaces a large table between chunks, so only very long rows reach this limit.
        if (All.Count > 10 * ColumnCollector.MaxFields)
        {
            throw ColumnCollector.TooManyFields(path);
        }

        var field = new JsonField(name, All.Count);
        All.Add(field);
        _byName.Add(name, field);
        return field;
    }
}
