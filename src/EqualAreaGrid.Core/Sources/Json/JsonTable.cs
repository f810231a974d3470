namespace EqualAreaGrid.Sources;

internal enum JsonLayout
{
    /// <summary>An object on each line.</summary>
    Lines,

    /// <summary>One object or more, with only white space between them, as jq prints them.</summary>
    Objects,

    /// <summary>An array that is the whole file.</summary>
    Array,

    /// <summary>An array within an object.</summary>
    Wrapped,
}

/// <summary>Where the rows of a JSON file are.</summary>
/// <param name="Layout">How the rows are arranged.</param>
/// <param name="Offset">The rows' offset in the UTF-8 text; for an array, just after its bracket.</param>
/// <param name="Name">The dotted name of a wrapped array.</param>
internal sealed record JsonTable(JsonLayout Layout, long Offset = 0, string Name = "")
{
    public bool IsArray => Layout is JsonLayout.Array or JsonLayout.Wrapped;

    /// <summary>True for the array in which GeoJSON, TopoJSON or Esri JSON has its rows.</summary>
    public bool HoldsFeatures => DottedNames.EndsIn(Name, "features") || DottedNames.EndsIn(Name, "geometries");

    /// <summary>The columns that are stated to hold milliseconds of Unix time.</summary>
    public HashSet<string> DateColumns { get; init; } = [];

    /// <summary>A column's dotted name from the top of the file.</summary>
    public string FullNameOf(Column column) => Name.Length == 0 ? column.Name : $"{Name}.{column.Name}";
}
