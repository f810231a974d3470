namespace EqualAreaGrid.Sources;

/// <summary>A line near the top of a file.</summary>
internal sealed record Line(int Start, string Text)
{
    /// <summary>The index of its line break.</summary>
    public int End => Start + Text.Length;
}
