namespace EqualAreaGrid.Sources;

/// <summary>Where bytes come from: a file, or something packed within one.</summary>
internal abstract class ByteOrigin(string name, CancellationToken cancellation)
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    public CancellationToken Cancellation => cancellation;

    /// <summary>How many archives lie round it.</summary>
    public virtual int Depth => 0;

    /// <summary>Whether <see cref="Open"/> may be called once more.</summary>
    public abstract bool CanReopen { get; }

    /// <summary>The bytes from their start. It is a <see cref="FileStream"/> only if it can seek.</summary>
    public abstract Stream Open();

    /// <summary>How much of a stream from <see cref="Open"/> has been read, from 0 to 1.</summary>
    public abstract double ShareOf(Stream opened);

    /// <summary>
    /// What lies beside this under the same name with another extension, such as .dbf; null if nothing.
    /// </summary>
    public abstract ByteOrigin? Beside(string extension);
}
