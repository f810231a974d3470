namespace EqualAreaGrid.Sources.NetCdf;

/// <summary>Works with group paths, such as forecast/surface. The root group's path is empty.</summary>
internal static class GroupPaths
{
    public static string Join(string group, string name) => group.Length == 0 ? name : $"{group}/{name}";

    /// <summary>True if the inner group is the outer group or one of its descendants.</summary>
    public static bool Contains(string outer, string inner) =>
        outer.Length == 0 || (inner + "/").StartsWith(outer + "/", StringComparison.OrdinalIgnoreCase);
}
