using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>Reads the points of one kind of XML.</summary>
internal interface IPointReader
{
    string Description { get; }

    /// <summary>The columns that every such file has.</summary>
    Column[] Columns { get; }

    IEnumerable<XmlPoint> Read(XmlWalker xml);
}

/// <summary>A row of GPX or KML.</summary>
internal sealed class XmlPoint(string path)
{
    public Dictionary<string, object?> Fields { get; private init; } = [];

    /// <summary>Whether it stands for a feature that is no point.</summary>
    public bool IsShape { get; set; }

    public string? Misfit { get; set; }

    /// <summary>
    /// XML's numbers have a decimal point in every culture. Other text is left to be read as text is.
    /// </summary>
    public static object? NumberOrText(string? text) =>
        Numbers.TryParse(text.AsSpan(), out double number) ? number : text;

    /// <summary>A field that comes again becomes a list.</summary>
    public void Add(string name, object? value)
    {
        if (name.Length > FieldSurvey.LongestName)
        {
            throw FieldSurvey.NameTooLong(path);
        }

        if (Fields.Count > FieldSurvey.MostFields)
        {
            throw FieldSurvey.TooManyFields(path);
        }

        if (Fields.TryAdd(name, value))
        {
            return;
        }

        var list = Fields[name] as List<object?> ?? [Fields[name]];
        list.Add(value);
        Fields[name] = list;
    }

    /// <summary>Adds the text of the element at hand, and that of each within it under a dotted name.</summary>
    public void AddElement(string name, XmlWalker xml)
    {
        string text = xml.ReadText(onChild: () => AddElement($"{name}.{xml.Name}", xml));
        if (text.Length > 0)
        {
            Add(name, text);
        }
    }

    public XmlPoint Copy() => new(path) { Fields = new Dictionary<string, object?>(Fields) };
}
