namespace EqualAreaGrid;

/// <summary>What replacing a file must mind on Unix. .NET Framework runs on Windows, where <see cref="File.Replace(string, string, string)"/> keeps the permissions.</summary>
internal static class Files
{
    public static bool IsDevice(string path) =>
        path.StartsWith("/proc/", StringComparison.Ordinal)
        || (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );

#if NET
    public static string FollowLinks(string path) =>
        File.Exists(path) && !IsDevice(path)
            ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path
            : path;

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
