using System.Text;
using EqualAreaGrid.Parsing;

namespace EqualAreaGrid.Sources;

/// <summary>The members and fields that one thread has met.</summary>
internal sealed class JsonFields(string path, Encoding encoding)
{
    private readonly Dictionary<string, JsonField> _byName = [];

    /// <summary>Stands for a row itself.</summary>
    public JsonMember Root { get; } = new([], new JsonField("", id: -1), GeometryPart.None);

    /// <summary>By their ids.</summary>
    public List<JsonField> All { get; } = [];

    public int MemberCount { get; private set; }

    /// <summary>−1 for a field that has not been met.</summary>
    public int IdOf(string name) => _byName.GetValueOrDefault(name)?.Id ?? -1;

    /// <summary>
    /// The member of an object whose name is a sound string in a chunk, which is also given as Latin-1.
    /// </summary>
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

    /// <summary>The latitude, longitude and elevation of a member that holds a geometry.</summary>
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

        // A thread starts afresh between chunks, so only very long rows come this far.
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
