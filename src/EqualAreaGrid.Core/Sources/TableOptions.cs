using System.Text;

namespace EqualAreaGrid.Sources;

/// <summary>What the user says about a file. Whatever is null is worked out.</summary>
internal sealed record TableOptions(
    char? Delimiter = null,
    Encoding? Encoding = null,
    IReadOnlyList<string>? Header = null
)
{
    public char? Delimiter { get; } =
        Delimiter is not { } chosen || Dialect.Allows(chosen)
            ? Delimiter
            : throw new GridException(
                ErrorId.InvalidArgument,
                $"-Delimiter must be a tab, a space or an ASCII sign other than the quote."
            );

    /// <summary>Characters handed to a thread at a time: few enough to stay in its cache.</summary>
    public int ChunkSize { get; init; } = 1 << 17;

    public int Threads { get; init; } = Relay.Threads;
}
