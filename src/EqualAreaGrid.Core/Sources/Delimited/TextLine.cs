namespace EqualAreaGrid.Sources;

/// <summary>A line of a <see cref="FileHead"/>, without its line break, and the offset at which it starts.</summary>
internal sealed record TextLine(int Start, string Text)
{
    /// <summary>The offset of the line break.</summary>
    public int End => Start + Text.Length;
}
