namespace EqualAreaGrid;

/// <summary>A request or an input that cannot be used. The message names the cause.</summary>
public sealed class GridException : Exception
{
    internal GridException(ErrorId id, FormattableString message, Exception? cause = null)
        : base(Text.Printable(Invariant(message)), cause) => Id = id;

    /// <summary>A fault, and then what to do about it.</summary>
    internal GridException(ErrorId id, FormattableString message, string advice, Exception? cause = null)
        : this(id, $"{Invariant(message)} {advice}", cause) { }

    /// <summary>A short name for the kind of fault, the same in every release.</summary>
    public string ErrorId => Id.ToString();

    internal ErrorId Id { get; }

    /// <summary>The same fault, with the file or row in which it lies.</summary>
    internal GridException WithLocation(string location) => new(Id, $"{location}: {Message}", InnerException);
}
