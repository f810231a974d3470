namespace EqualAreaGrid;

/// <summary>A request or an input that cannot be used. The message names the cause.</summary>
public sealed class GridException : Exception
{
    internal GridException(ErrorId id, FormattableString message, Exception? cause = null)
        : base(Text.Printable(Invariant(message)), cause) => Id = id;

    /// <summary>An error whose message is followed by advice on what to do.</summary>
    internal GridException(ErrorId id, FormattableString message, string advice, Exception? cause = null)
        : this(id, $"{Invariant(message)} {advice}", cause) { }

    /// <summary>The kind of error, such as <c>ColumnNotFound</c>. An id means the same in every release.</summary>
    public string ErrorId => Id.ToString();

    internal ErrorId Id { get; }

    /// <summary>A copy of this error whose message starts with the file or row where it occurred.</summary>
    internal GridException WithLocation(string location) => new(Id, $"{location}: {Message}", InnerException);
}
