namespace EqualAreaGrid.Sources;

/// <summary>One of several tables in a text file.</summary>
/// <param name="Name">The name from the titles or comments above the table; empty if there are none.</param>
/// <param name="Start">The character offset in the file at which the table starts, including its titles.</param>
/// <param name="HasKeys">True if the table has the key columns.</param>
internal sealed record TextTable(string Name, long Start, bool HasKeys);
