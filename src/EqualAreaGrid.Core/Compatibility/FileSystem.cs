namespace EqualAreaGrid;

/// <summary>
/// The file operations that safely replacing a file needs on Unix. .NET Framework runs on Windows, where
/// <see cref="File.Replace(string, string, string)"/> keeps the permissions.
/// </summary>
internal static class FileSystem
{
    public static bool IsDevice(string path)
    {
        bool isSharedMemory = path.StartsWith("/dev/shm/", StringComparison.Ordinal);
        if (isSharedMemory)
        {
            return false;
        }

        return path.StartsWith("/dev/", StringComparison.Ordinal)
            || path.StartsWith("/proc/", StringComparison.Ordinal);
    }

#if NET
    public static bool AreSame(string one, string other)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(ResolveFolderLinks(one), ResolveFolderLinks(other), comparison);
    }

    /// <summary>
    /// True for a named pipe or a socket. .NET does not tell a file's type, but a pipe has no length and cannot seek,
    /// and a socket will not open.
    /// </summary>
    public static bool IsPipe(string path)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(path).Length > 0)
        {
            return false;
        }

        try
        {
            // Opened for both reading and writing, a pipe does not wait for its other end.
            using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            return !file.CanSeek;
        }
        catch (IOException)
        {
            return true;
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>
    /// Creates the file that will replace a target. If the target exists, only the owner may read it until then.
    /// </summary>
    public static FileStream CreateTemporary(string temporary, string target)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 1,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            options.UnixCreateMode = File.GetUnixFileMode(target) & (UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        return new FileStream(temporary, options);
    }

    public static string FollowLinks(string path)
    {
        if (!File.Exists(path) || IsDevice(path))
        {
            return path;
        }

        var target = File.ResolveLinkTarget(path, returnFinalTarget: true);
        return target?.FullName ?? path;
    }

    public static void CopyPermissions(string from, string to)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
    }

    private static string ResolveFolderLinks(string path)
    {
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is not { } folder)
        {
            return path;
        }

        bool isLink = new DirectoryInfo(folder).LinkTarget is not null && Directory.Exists(folder);
        string real = isLink ? Directory.ResolveLinkTarget(folder, returnFinalTarget: true)!.FullName : folder;
        return Path.Join(ResolveFolderLinks(Path.TrimEndingDirectorySeparator(real)), Path.GetFileName(path));
    }
#else
    public static bool AreSame(string one, string other) =>
        string.Equals(Path.GetFullPath(one), Path.GetFullPath(other), StringComparison.OrdinalIgnoreCase);

    public static bool IsPipe(string path) => path.StartsWith(@"\\.\pipe\", StringComparison.OrdinalIgnoreCase);

    public static FileStream CreateTemporary(string temporary, string _) =>
        new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1);

    public static string FollowLinks(string path) => path;

    public static void CopyPermissions(string from, string to) => File.SetAttributes(to, File.GetAttributes(from));
#endif
}
