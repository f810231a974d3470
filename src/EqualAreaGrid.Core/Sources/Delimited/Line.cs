namespace EqualAreaGrid.Sources;

/// <summary>A line near the top of a file.</summary>
internal sealed record Line(int Start, string Text);
