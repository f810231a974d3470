namespace EqualAreaGrid.Sources;

/// <summary>Works with the names of nested fields, such as a.b.c.</summary>
internal static class DottedNames
{
    /// <summary>The objects that enclose a field, from the inside: a.b and a for a.b.c.</summary>
    public static IEnumerable<string> AncestorsOf(string name)
    {
        for (int end = name.Length - 1; end >= 0; end--)
        {
            if (name[end] == '.')
            {
                yield return name[..end];
            }
        }
    }

    /// <summary>
    /// The names that members would have in each object around a field, from the inside: a.b.m, a.m and m for a.b.c.
    /// </summary>
    public static IEnumerable<string> Around(string name, string[] members)
    {
        var prefixes = AncestorsOf(name).Select(ancestor => ancestor + ".").Append("");
        return prefixes.SelectMany(prefix => members.Select(member => prefix + member));
    }

    /// <summary>True if a name is that of a member, at any depth: a.b.c ends in c and in b.c.</summary>
    public static bool EndsIn(string name, string member) =>
        name.EndsWith(member, StringComparison.Ordinal)
        && (name.Length == member.Length || name[^(member.Length + 1)] == '.');
}
