using EqualAreaGrid.Numerics;

namespace EqualAreaGrid.Sources;

/// <summary>A row of GPX or KML.</summary>
internal sealed class XmlPoint(string path)
{
    /// <summary>The field for the time that the format itself gives to a point.</summary>
    public const string Time = "time";

    public Dictionary<string, object?> Fields { get; private init; } = [];

    /// <summary>True if the row is a feature that is not a point, such as a line.</summary>
    public bool IsNonPoint { get; set; }

    /// <summary>Why the row is invalid; null if it is valid.</summary>
    public string? Error { get; set; }

    /// <summary>Parses a number with a decimal point, as XML has in every culture. Other text is unchanged.</summary>
    public static object? NumberOrText(string? text) =>
        Numbers.TryParse(text.AsSpan(), out double number) ? number : text;

    /// <summary>Adds a field. A repeated name turns the field into a list of its values.</summary>
    public void Add(string name, object? value)
    {
        if (name.Length > ColumnCollector.MaxNameLength)
        {
            throw ColumnCollector.NameTooLong(path);
        }

        if (Fields.Count > ColumnCollector.MaxFields)
        {
            throw ColumnCollector.TooManyFields(path);
        }

        if (Fields.TryAdd(name, value))
        {
            return;
        }

        var list = Fields[name] as List<object?> ?? [Fields[name]];
        list.Add(value);
        Fields[name] = list;
    }

    /// <summary>Adds the text of the current element, and each descendant's text under a dotted name.</summary>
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
