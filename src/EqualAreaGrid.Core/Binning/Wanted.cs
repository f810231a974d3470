namespace EqualAreaGrid.Binning;

/// <summary>A column that the user asked for, and the parameter with which they did.</summary>
internal sealed record Wanted(string Name, string Parameter);
