namespace EqualAreaGrid.Sources;

internal static class ColumnNames
{
    /// <summary>
    /// Names that an object can have side by side. A blank one becomes Import-Csv's H and its place. Every column of a
    /// repeated name gets a number, so that asking for the bare name cannot pick one by chance.
    /// </summary>
    public static string[] Distinct(IReadOnlyList<string> written)
    {
        string[] names =
        [
            .. written.Select(
                (name, i) => name.Trim().Trim('\uFEFF') is { Length: > 0 } trimmed ? trimmed : Invariant($"H{i + 1}")
            ),
        ];
        if (new HashSet<string>(names, StringComparer.OrdinalIgnoreCase).Count == names.Length)
        {
            return names;
        }

        var uses = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        var numbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        return Array.ConvertAll(names, name =>
        {
            string unique = name;
            while (uses[name].Skip(1).Any() && uses.Contains(unique))
            {
                unique = Invariant($"{name}_{numbers[name] = numbers.GetValueOrDefault(name) + 1}");
            }

            return unique;
        });
    }
}
