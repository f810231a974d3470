namespace EqualAreaGrid.Sources;

/// <summary>One of several tables in a text file.</summary>
/// <param name="Name">From the title or the comments above it; blank if there are none.</param>
/// <param name="Start">How many characters of the file come before those.</param>
/// <param name="HasKeys">Whether it has the columns wanted.</param>
internal sealed record TextTable(string Name, long Start, bool HasKeys);
