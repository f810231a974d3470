namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>The value of an attribute: text, or numbers of some type.</summary>
internal sealed record AttributeValue(StoredType Type, double[] Numbers, string Text = "")
{
    public static AttributeValue From(string text) => new(StoredType.Character, [], text.Trim());

    public static AttributeValue From(StoredType type, byte[] bytes)
    {
        if (type.IsText)
        {
            return From(StoredType.DecodeText(bytes));
        }

        var items = Enumerable.Range(0, bytes.Length / type.Size);
        return new AttributeValue(type, [.. items.Select(item => type.NumberAt(bytes, item))]);
    }
}

/// <summary>The attributes of a variable, such as units and _FillValue.</summary>
/// <param name="find">Returns the attribute with a given name, or null if there is none.</param>
internal sealed class Attributes(Func<string, AttributeValue?> find)
{
    public static Attributes None { get; } = new(_ => null);

    public AttributeValue? this[string name] => find(name);

    /// <summary>Returns an attribute's text; empty if the attribute is absent or numeric.</summary>
    public string GetText(string name) => find(name)?.Text ?? "";

    /// <summary>Returns the variable names that an attribute lists, without group paths or trailing colons.</summary>
    public IEnumerable<string> GetVariableNames(string name) =>
        GetText(name)
            .Split([' ', ',', ':'], StringSplitOptions.RemoveEmptyEntries)
            .Select(path => path[(path.LastIndexOf('/') + 1)..]);
}
