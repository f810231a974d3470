namespace EqualAreaGrid;

/// <summary>A request or an input that cannot be used. The message names the cause.</summary>
public sealed class GridException : Exception
{
    internal GridException(ErrorId id, FormattableString message, Exception? cause = null)
        : base(Parsing.Text.Printable(Invariant(message)), cause) => Id = id;

    /// <summary>A short name for the kind of fault, the same in every release.</summary>
    public string ErrorId => Id.ToString();

    internal ErrorId Id { get; }

    /// <summary>The same fault, with the file or row in which it lies.</summary>
    internal GridException At(string place) => new(Id, $"{place}: {Message}", InnerException);
}
