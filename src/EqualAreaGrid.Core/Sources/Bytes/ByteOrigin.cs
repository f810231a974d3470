namespace EqualAreaGrid.Sources;

/// <summary>Something that can be opened as a stream: a file, a pipe, a zip entry or zstd content.</summary>
internal abstract class ByteOrigin(string name, CancellationToken cancellation)
{
    /// <summary>The name to use in messages, such as a path.</summary>
    public string Name => name;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The number of zip or zstd layers around this content.</summary>
    public virtual int ArchiveDepth => 0;

    /// <summary>True if <see cref="Open"/> may be called again. False for a pipe, once it is open.</summary>
    public abstract bool CanReopen { get; }

    /// <summary>Opens a stream from the start. It is a <see cref="FileStream"/> only if it can seek.</summary>
    public abstract Stream Open();

    /// <summary>The fraction of a stream from <see cref="Open"/> that has been read, from 0 to 1.</summary>
    public abstract double FractionRead(Stream opened);

    /// <summary>
    /// Finds the file or entry with the same name and another extension, such as .dbf. Returns null if there is none.
    /// </summary>
    public abstract ByteOrigin? FindSidecar(string extension);
}
