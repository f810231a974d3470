using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The members and fields that one thread's scanner has seen.</summary>
internal sealed class JsonFields(string path, Encoding encoding)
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
    public JsonMember MemberOf(JsonMember owner, byte[] bytes, char[] latin, int start, int end)
    {
        owner.MemberCodes ??= new TextDictionary();
        int code = owner.MemberCodes.CodeOf(latin.AsSpan(start, end - start));
        if (code == owner.Members.Count)
        {
            byte[] written = new byte[end - start];
            Array.Copy(bytes, start, written, 0, written.Length);
            string name = JsonSyntax.Decode(bytes, start, end, encoding);
            var field = Named(owner == Root ? name : $"{owner.Field.Name}.{name}");
            owner.Members.Add(new JsonMember(written, field, PartOf(name)));
            MemberCount++;
        }

        return owner.Members[code];
    }

    /// <summary>The latitude, longitude and elevation fields of a member that holds a geometry.</summary>
    public JsonField[] CoordinatesOf(JsonMember geometry)
    {
        string name = geometry == Root ? Geometries.Name : geometry.Field.Name;
        JsonField[] fields = [Named(name + ".latitude"), Named(name + ".longitude"), Named(name + ".elevation")];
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

    private JsonField Named(string name)
    {
        if (_byName.TryGetValue(name, out var known))
        {
            return known;
        }

        if (name.Length > FieldSurvey.LongestName)
        {
            throw FieldSurvey.NameTooLong(path);
        }

        // The scanner replaces a large table between chunks, so only very long rows reach this limit.
        if (All.Count > 10 * FieldSurvey.MostFields)
        {
            throw FieldSurvey.TooManyFields(path);
        }

        var field = new JsonField(name, All.Count);
        All.Add(field);
        _byName.Add(name, field);
        return field;
    }
}
