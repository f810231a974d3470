namespace EqualAreaGrid.Sources;

/// <summary>A file or a named pipe. A pipe blocks until its writer acts, so those waits can be cancelled.</summary>
internal sealed class FileOrigin(string path, CancellationToken cancellation) : ByteOrigin(path, cancellation)
{
    private static readonly string[] CompressionExtensions = [".GZ", ".ZST"];

    private bool _isPipe;

    public override bool CanReopen => !_isPipe;

    public override Stream Open()
    {
        var opening = Task.Run(OpenFile);
        try
        {
            var file = Await(opening, Cancellation);
            _isPipe = !file.CanSeek;
            return _isPipe ? new CancellablePipeStream(file, Cancellation) : file;
        }
        catch (OperationCanceledException)
        {
            // The system call cannot be cancelled, so the pipe is closed if a writer ever connects.
            opening.ContinueWith(late => late.Result.Dispose(), TaskScheduler.Default);
            throw;
        }
    }

    public override double FractionRead(Stream opened) =>
        _isPipe ? 0 : (double)opened.Position / Math.Max(1, opened.Length);

    /// <summary>For places.shp.gz and .dbf, finds places.dbf, places.DBF or places.dbf.gz.</summary>
    public override ByteOrigin? FindSidecar(string extension)
    {
        string last = Path.GetExtension(Name);
        string compression = CompressionExtensions.Contains(last.ToUpperInvariant()) ? last : "";
        string stem = Path.ChangeExtension(Name[..^compression.Length], null);
        string[] suffixes = [extension, extension.ToUpperInvariant(), extension + compression];
        string? found = suffixes.Select(suffix => stem + suffix).FirstOrDefault(File.Exists);
        return found is null ? null : new FileOrigin(found, Cancellation);
    }

    private static T Await<T>(Task<T> task, CancellationToken cancellation)
    {
        Task.WaitAny([task], cancellation);
        return task.GetAwaiter().GetResult();
    }

    private FileStream OpenFile() =>
        new(
            Name,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 1,
            FileOptions.SequentialScan
        );

    private sealed class CancellablePipeStream(FileStream file, CancellationToken cancellation) : ForwardOnlyStream
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            Await(Task.Run(() => file.Read(buffer, offset, count)), cancellation);

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            base.Dispose(disposing);
        }
    }
}
