namespace EqualAreaGrid.Sources;

/// <summary>Presents the start of a character array as the TextReader that the CSV libraries need.</summary>
internal sealed class CharArrayReader(char[] text, int length) : TextReader
{
    private int _next;

    public override int Read(char[] buffer, int index, int count)
    {
        count = Math.Min(count, length - _next);
        Array.Copy(text, _next, buffer, index, count);
        _next += count;
        return count;
    }

    public override Task<int> ReadAsync(char[] buffer, int index, int count) =>
        Task.FromResult(Read(buffer, index, count));

#if NET
    public override int Read(Span<char> buffer)
    {
        var part = text.AsSpan(_next, Math.Min(buffer.Length, length - _next));
        part.CopyTo(buffer);
        _next += part.Length;
        return part.Length;
    }
#endif
}
