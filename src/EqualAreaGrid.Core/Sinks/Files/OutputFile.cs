using System.IO.Compression;
using System.Text;

namespace EqualAreaGrid.Sinks;

/// <summary>
/// UTF-8 text written beside its target, and moved into place only when it is whole. A name that ends in .gz is packed.
/// Disposing it any earlier leaves the target as it was.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string _target;
    private readonly string _draft;
    private readonly bool _overwrite;
    private readonly FileStream _file;
    private readonly StreamWriter _writer;

    public OutputFile(string path, bool overwrite)
    {
        _target = Files.FollowLinks(path);
        _draft = Path.Combine(Path.GetDirectoryName(_target) ?? "", $".{Guid.NewGuid():N}.tmp");
        _overwrite = overwrite;
        RequireWritable();
        _file = CreateDraft();

        Stream bytes = IsPacked(path) ? new GZipStream(_file, CompressionLevel.Fastest) : _file;
        _writer = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferSize);
    }

    public static bool IsPacked(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    public void Write(Action<TextWriter> write)
    {
        try
        {
            write(_writer);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(fault.Message, fault);
        }
    }

    public void Complete() => Write(_ => MoveIntoPlace());

    /// <summary>Text that is still buffered is dropped: flushing it could fail again on a full disk.</summary>
    public void Dispose()
    {
        _file.Dispose();
        File.Delete(_draft);
    }

    private FileStream CreateDraft()
    {
        try
        {
            return new FileStream(_draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(fault is DirectoryNotFoundException ? "its folder does not exist." : fault.Message, fault);
        }
    }

    private void MoveIntoPlace()
    {
        _writer.Dispose();
        RequireWritable();
        if (File.Exists(_target))
        {
            Files.CopyPermissions(_target, _draft);
            File.Replace(_draft, _target, destinationBackupFileName: null);
        }
        else
        {
            File.Move(_draft, _target);
        }
    }

    private void RequireWritable()
    {
        // Moving a file onto /dev/null or /dev/stdout would replace the device.
        if (Directory.Exists(_target) || Files.IsDevice(_target))
        {
            throw Unwritable("it is a folder or a device, not a file.");
        }

        if (!File.Exists(_target))
        {
            return;
        }

        if (!_overwrite)
        {
            throw new GridException(ErrorId.FileExists, $"{_target} exists, and -NoClobber keeps it.");
        }

        if (new FileInfo(_target).IsReadOnly)
        {
            throw Unwritable("it is read-only.");
        }
    }

    private GridException Unwritable(string reason, Exception? cause = null) =>
        new(ErrorId.UnwritableFile, $"{_target} cannot be written: {reason}", cause);
}
