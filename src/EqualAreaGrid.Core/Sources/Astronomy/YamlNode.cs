namespace EqualAreaGrid.Sources;

/// <summary>A scalar, a sequence or a mapping of YAML.</summary>
internal sealed class YamlNode(string? text = null)
{
    /// <summary>A scalar's text; null for any other node.</summary>
    public string? Text => text;

    public List<YamlNode> Items { get; } = [];

    public Dictionary<string, YamlNode> Entries { get; } = [];

    /// <summary>A key's value, in a mapping or in an ordered one, which is a sequence of mappings.</summary>
    public YamlNode? this[string key] =>
        Entries.GetValueOrDefault(key) ?? Items.Find(item => item.Entries.ContainsKey(key))?.Entries[key];

    public string TextOf(string key) => this[key]?.Text ?? "";

    /// <summary>This node and all within it. One that several aliases refer to comes once.</summary>
    public IEnumerable<YamlNode> Descendants()
    {
        HashSet<YamlNode> seen = [this];
        var waiting = new Queue<YamlNode>(seen);
        while (waiting.Count > 0)
        {
            var node = waiting.Dequeue();
            yield return node;
            foreach (var child in node.Items.Concat(node.Entries.Values).Where(seen.Add))
            {
                waiting.Enqueue(child);
            }
        }
    }
}
