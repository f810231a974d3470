using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>The user's options for reading a file. An option that is null is detected.</summary>
internal sealed record TableOptions(
    char? Delimiter = null,
    Encoding? Encoding = null,
    IReadOnlyList<string>? Header = null
)
{
    public char? Delimiter { get; } = Checked(Delimiter);

    /// <summary>Which sheet, table or entry to read, by name or from 1.</summary>
    public string? Table { get; init; }

    /// <summary>How many characters a thread gets at a time: few enough to stay in its CPU cache.</summary>
    public int ChunkSize { get; init; } = 1 << 17;

    public int ThreadCount { get; init; } = OrderedParallel.ThreadCount;

    private static char? Checked(char? delimiter)
    {
        if (delimiter is { } chosen && !CsvDialect.IsValidDelimiter(chosen))
        {
            throw new GridException(
                ErrorId.InvalidArgument,
                $"-Delimiter must be a tab, a space or an ASCII sign other than the quote."
            );
        }

        return delimiter;
    }
}
