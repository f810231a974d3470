namespace EqualAreaGrid;

/// <summary>
/// What replacing a file must mind on Unix. .NET Framework runs on Windows, where <see cref="File.Replace(string,
/// string, string)"/> keeps the permissions.
/// </summary>
internal static class Files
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
#else
    public static string FollowLinks(string path) => path;

    public static void CopyPermissions(string from, string to) => File.SetAttributes(to, File.GetAttributes(from));
#endif
}
