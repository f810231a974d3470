using System.IO.Compression;
using System.Text;

namespace EqualAreaGrid.Writers;

/// <summary>
/// Writes UTF-8 text or bytes to a temporary file beside the target, which <see cref="Complete"/> moves into place.
/// Disposing it before that leaves the target as it was. A name that ends in .gz is compressed.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string _target;
    private readonly string _temporary;
    private readonly bool _overwrite;
    private readonly FileStream _file;
    private readonly StreamWriter _writer;

    public OutputFile(string path, bool overwrite)
    {
        _target = FollowLinks(path);
        _temporary = Path.Combine(Path.GetDirectoryName(_target) ?? "", $".{Guid.NewGuid():N}.tmp");
        _overwrite = overwrite;
        Extension = Path.GetExtension(IsCompressed(path) ? Path.GetFileNameWithoutExtension(path) : path)
            .ToUpperInvariant();
        RequireWritable();
        _file = CreateTemporary();

        Stream bytes = IsCompressed(path) ? new GZipStream(_file, CompressionLevel.Fastest) : _file;
        _writer = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferSize);
    }

    /// <summary>The extension that names the format, in capitals: .CSV for a.csv and for a.csv.gz.</summary>
    public string Extension { get; }

    public static bool IsCompressed(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    public void Write(Action<TextWriter> write)
    {
        try
        {
            write(_writer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(error.Message, error);
        }
    }

    /// <summary>Writes bytes, after any text so far. The stream must be left open, and may be unable to seek.</summary>
    public void WriteBytes(Action<Stream> write) =>
        Write(writer =>
        {
            writer.Flush();
            write(_writer.BaseStream);
        });

    /// <summary>True if completing this file would replace the file at a path.</summary>
    public bool Replaces(string path) => FileSystem.AreSame(FollowLinks(path), _target);

    public void Complete() => Write(_ => MoveIntoPlace());

    /// <summary>Text that is still buffered is dropped: flushing it could fail again on a full disk.</summary>
    public void Dispose()
    {
        _file.Dispose();
        File.Delete(_temporary);
    }

    private static string FollowLinks(string path)
    {
        try
        {
            return FileSystem.FollowLinks(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new GridException(ErrorId.UnwritableFile, $"{path} cannot be written: {error.Message}", error);
        }
    }

    private FileStream CreateTemporary()
    {
        try
        {
            return FileSystem.CreateTemporary(_temporary, _target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(error is DirectoryNotFoundException ? "its folder does not exist." : error.Message, error);
        }
    }

    private void MoveIntoPlace()
    {
        _writer.Dispose();
        RequireWritable();
        if (File.Exists(_target))
        {
            FileSystem.CopyPermissions(_target, _temporary);
            File.Replace(_temporary, _target, destinationBackupFileName: null);
        }
        else
        {
            File.Move(_temporary, _target);
        }
    }

    private void RequireWritable()
    {
        // Moving a file onto /dev/null or /dev/stdout would replace the device.
        if (Directory.Exists(_target) || FileSystem.IsDevice(_target))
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

        if (FileSystem.IsPipe(_target))
        {
            throw Unwritable("it is a pipe or a socket, not a file.");
        }
    }

    private GridException Unwritable(string reason, Exception? cause = null) =>
        new(ErrorId.UnwritableFile, $"{_target} cannot be written: {reason}", cause);
}
